package org.pentaflow.io.gmsh;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pentaflow.io.elements.MeshInput;

/** The pairs of entities in a $Periodic section. */
final class MshPeriodic {
    private record Pair(int dimension, int copy, int original) {}

    private static final List<String> ENTITIES = List.of("points", "curves", "surfaces");

    private final List<Pair> pairs = new ArrayList<>();

    /** Format 2 keeps this section as text, also in a binary file: a pair is the only line with three words. */
    void readVersion2(MeshInput input) throws IOException {
        for (String line = input.restOfLine(); !line.endsWith("$EndPeriodic"); line = input.restOfLine()) {
            if (line.matches("\\d\\s+\\d{1,9}\\s+\\d{1,9}")) {
                int[] numbers = Stream.of(line.split("\\s+"))
                        .mapToInt(Integer::parseInt)
                        .toArray();
                pairs.add(new Pair(numbers[0], numbers[1], numbers[2]));
            }
            if (input.atEnd()) {
                throw input.cutOff();
            }
        }
    }

    void readVersion4(MeshInput input) throws IOException {
        for (int links = input.count(input.size()); links > 0; links--) {
            pairs.add(new Pair(input.integer(), input.integer(), input.integer()));
            for (int left = input.count(input.size()); left > 0; left--) {
                input.real();
            }
            for (long left = 2L * input.count(input.size()); left > 0; left--) {
                input.size();
            }
        }
    }

    /** Names the periodic entities of this dimension, as in "curves 2 and 4"; empty if there are none. */
    Optional<String> describe(int dimension) {
        List<String> named = pairs.stream()
                .filter(pair -> pair.dimension == dimension)
                .map(pair -> pair.copy + " and " + pair.original)
                .toList();
        return named.isEmpty()
                ? Optional.empty()
                : Optional.of(ENTITIES.get(dimension) + " "
                        + String.join("; ", named.subList(0, Math.min(3, named.size())))
                        + (named.size() > 3 ? "; and more" : ""));
    }
}
