package org.pentaflow.jobs.run;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.pentaflow.core.mesh.Groups;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.refine.Refinement;
import org.pentaflow.io.FileErrors;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.jobs.casefile.CaseFile;

/**
 * Digests that tell whether two runs have the same mesh and the same physics.
 *
 * @param groups of the names and numbers of each patch; empty in the checkpoints of releases 1 and 2
 * @param physics for each part of the case, {@code key:digest}, with spaces between
 */
public record Fingerprints(String mesh, String groups, String physics) {
    private static final int DIGITS = 16;

    public static Fingerprints of(SimplexMesh mesh, CaseFile file) {
        MessageDigest digest = sha256();
        ByteBuffer block = ByteBuffer.allocate(1 << 16);
        LongStream.concat(
                        Arrays.stream(mesh.coordinates()).mapToLong(Double::doubleToLongBits),
                        IntStream.range(0, mesh.cells().length)
                                .mapToLong(at -> (long) mesh.facetLabels()[at] << 32 | mesh.cells()[at]))
                .forEach(word -> {
                    if (!block.putLong(word).hasRemaining()) {
                        digest.update(block.flip());
                        block.clear();
                    }
                });
        digest.update(block.flip());
        Refinement refinement = file.mesh().refinement();
        if (refinement.levels() > 0) {
            digest.update((refinement.levels() + refinement.rule().name()).getBytes(StandardCharsets.UTF_8));
        }
        return new Fingerprints(
                hex(digest.digest()),
                groupsOf(mesh.groups()),
                file.physics().entrySet().stream()
                        .filter(part -> !part.getValue().isEmpty())
                        .map(part -> part.getKey() + ":"
                                + hex(sha256().digest(part.getValue().getBytes(StandardCharsets.UTF_8))))
                        .collect(Collectors.joining(" ")));
    }

    public static Fingerprints of(Checkpoint checkpoint) {
        return new Fingerprints(
                checkpoint.text("mesh_fingerprint"),
                checkpoint.text("groups_fingerprint"),
                checkpoint.text("case_fingerprint"));
    }

    void save(Checkpoint checkpoint) {
        checkpoint.set("mesh_fingerprint", mesh);
        checkpoint.set("groups_fingerprint", groups);
        checkpoint.set("case_fingerprint", physics);
    }

    /** The keys of the parts of the case that differ. */
    public List<String> changesFrom(Fingerprints other) {
        List<String> mine = List.of(physics.split(" "));
        List<String> theirs = List.of(other.physics.split(" "));
        return Stream.concat(mine.stream(), theirs.stream())
                .filter(part -> mine.contains(part) != theirs.contains(part))
                .map(part -> part.replaceFirst(":.*", ""))
                .distinct()
                .toList();
    }

    /** Of a file's content. */
    public static String ofFile(Path file) {
        MessageDigest digest = sha256();
        try (InputStream stream = new DigestInputStream(Files.newInputStream(file), digest)) {
            stream.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            throw FileErrors.cannot("read", file, e);
        }
        return hex(digest.digest());
    }

    private static String groupsOf(Groups groups) {
        String names = groups.patches().stream()
                .map(patch -> patch.groups().stream()
                        .map(groups.all()::get)
                        .map(group -> group.tag() + " " + group.name())
                        .sorted()
                        .toList())
                .toList()
                .toString();
        return hex(sha256().digest(names.getBytes(StandardCharsets.UTF_8)));
    }

    private static String hex(byte[] bytes) {
        return HexFormat.of().formatHex(bytes).substring(0, DIGITS);
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
