package org.pentaflow.jobs.casefile;

import java.text.Normalizer;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.core.formula.Spelling;
import org.pentaflow.core.mesh.Group;
import org.pentaflow.core.mesh.Groups;
import org.pentaflow.core.mesh.TimeCaps;
import org.pentaflow.jobs.settings.Setting;

/** Finds the boundary groups that a case names. */
record GroupNames(int meshDimension, Groups groups) {
    private static final List<String> MEMBERS = List.of("points", "curves", "surfaces", "volumes", "4D cells");

    /** The indices of the boundary groups with this name, or else this number. If there is none, reports why. */
    List<Integer> find(String name, Setting place) {
        Predicate<Group> named = group -> composed(group.name()).equals(composed(name));
        Predicate<Group> numbered = group -> Integer.toString(group.tag()).equals(name);
        List<Integer> found = indices(named.and(this::isOfFacets));
        if (found.isEmpty()) {
            found = indices(numbered.and(this::isOfFacets));
        }
        List<Integer> onBoundary = found.stream().filter(this::touchesBoundary).toList();
        if (onBoundary.isEmpty()) {
            String cause = found.isEmpty()
                    ? absence(name, indices(named.or(numbered)))
                    : isInterior(found.get(0))
                            ? "the group \"" + name + "\" has no facets on the boundary, only interior ones"
                            : groups.all().get(found.get(0)).members() == 0
                                    ? "the group \"" + name + "\" has no facets, or bodies cover them all"
                                    : "the group \"" + name
                                            + "\" lies at the first or last time, where no condition is needed";
            place.report(cause + validNames(name));
        }
        return onBoundary;
    }

    /** The labels of the facets of the groups that {@link #find} gives. */
    Set<Integer> labels(String name, Setting place) {
        List<Integer> found = find(name, place);
        return IntStream.rangeClosed(1, groups.patches().size())
                .filter(label -> !Collections.disjoint(groups.patch(label).groups(), found))
                .boxed()
                .collect(Collectors.toSet());
    }

    /** For messages: the facets of a patch, counted, and their groups. */
    String describe(Groups.Patch patch) {
        String facets = patch.boundaryFacets() + (patch.boundaryFacets() == 1 ? " facet" : " facets");
        String names = patch.groups().stream()
                .map(index -> "\"" + groups.all().get(index).name() + "\"")
                .collect(Collectors.joining(" and "));
        return facets + (names.isEmpty() ? " in no group" : " of " + names);
    }

    private String absence(String name, List<Integer> ofOtherDimensions) {
        if (ofOtherDimensions.isEmpty()) {
            return "the mesh has no group \"" + name + "\"";
        }
        int dimension = groups.all().get(ofOtherDimensions.get(0)).dimension();
        return "\"" + name + "\" is a group of " + MEMBERS.get(dimension) + ", but the boundary of a " + meshDimension
                + "D mesh is made of " + MEMBERS.get(meshDimension - 1);
    }

    private String validNames(String typed) {
        List<Group> valid = indices(this::isOfFacets).stream()
                .filter(this::touchesBoundary)
                .map(groups.all()::get)
                .toList();
        if (valid.isEmpty()) {
            return "; it has no boundary groups, so only [boundary.default] applies";
        }
        String listed = valid.stream()
                .map(group -> group.name().equals(Integer.toString(group.tag()))
                        ? group.name()
                        : group.name() + " (" + group.tag() + ")")
                .collect(Collectors.joining(", "));
        List<String> names = Stream.concat(valid.stream().map(Group::name), Stream.of(PatchConditions.DEFAULT))
                .toList();
        return "; the boundary groups are " + listed
                + Spelling.nearest(typed, names)
                        .map(name -> "; did you mean \"" + name + "\"?")
                        .orElse("");
    }

    private boolean isOfFacets(Group group) {
        return group.dimension() == meshDimension - 1 && !TimeCaps.isCap(group);
    }

    private boolean isInterior(int group) {
        return groups.patches().stream()
                .anyMatch(patch -> patch.interiorFacets() > 0 && patch.groups().contains(group));
    }

    private boolean touchesBoundary(int group) {
        return groups.patches().stream()
                .anyMatch(patch -> patch.boundaryFacets() > 0 && patch.groups().contains(group));
    }

    private List<Integer> indices(Predicate<Group> wanted) {
        return IntStream.range(0, groups.all().size())
                .filter(index -> wanted.test(groups.all().get(index)))
                .boxed()
                .toList();
    }

    /** An accented letter is one character or two, depending on where it was typed. */
    private static String composed(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
    }
}
