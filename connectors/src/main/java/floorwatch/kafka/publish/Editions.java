package floorwatch.kafka.publish;

import floorwatch.kafka.publish.Contribution.Kind;
import floorwatch.provision.Layer;
import floorwatch.provision.Merge;
import floorwatch.provision.NameList;
import floorwatch.provision.Packs;
import floorwatch.provision.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What was last given from each folder and sheet, oldest first. It is the base of a merge for the command line, which keeps nothing itself. */
record Editions(List<Contribution> entries) {
    static final Editions EMPTY = new Editions(List.of());

    /**
     * The entries of which these are the next editions, with the sheets that have gone from a folder among them. An edition is at the same place
     * and by the same author; or else it has one of those in common, and some of its content, as in a shared folder or a fresh checkout.
     */
    List<Contribution> earlierEditions(Packs packs, List<Contribution> given) {
        List<Contribution> free = new ArrayList<>(entries);
        List<Contribution> unmatched = new ArrayList<>(given);
        List<Contribution> found = new ArrayList<>();
        BiPredicate<Contribution, Contribution> akin = (one, old) -> Merge.areAkin(packs, one.files(), old.files());
        List<BiPredicate<Contribution, Contribution>> tests = List.of(
                (one, old) -> one.kind() == Kind.START
                        || (isAtPlaceOf(one, old) && (one.author().equals(old.author()) || akin.test(one, old))),
                (one, old) -> one.author().equals(old.author()) && isCalledAs(one, old) && akin.test(one, old));
        for (BiPredicate<Contribution, Contribution> test : tests) {
            for (Contribution one : List.copyOf(unmatched)) {
                last(free, old -> (one.isSheet() ? old.isSheet() : old.kind() == one.kind()) && test.test(one, old))
                        .ifPresent(old -> {
                            free.remove(old);
                            unmatched.remove(one);
                            found.add(old);
                        });
            }
        }
        for (Contribution folder : given) {
            if (folder.kind() == Kind.FOLDER && !folder.place().isEmpty()) {
                List<String> authors = Stream.concat(Stream.of(folder), found.stream())
                        .filter(one -> one.place().equals(folder.place()))
                        .map(Contribution::author)
                        .toList();
                free.stream()
                        .filter(old -> old.kind() == Kind.SHEET_IN_FOLDER
                                && authors.contains(old.author())
                                && old.place().startsWith(folder.place() + "/"))
                        .forEach(found::add);
            }
        }
        return found;
    }

    List<Contribution> only(Predicate<Contribution> wanted) {
        return entries.stream().filter(wanted).toList();
    }

    Editions after(Edit edit) {
        return replacing(old -> edit.superseded().contains(old.id()), edit.contributions());
    }

    /** So that a folder whose rules were rolled back can be published again as it is. */
    Editions withFoldersOf(Editions earlier) {
        Predicate<Contribution> isFolder = one -> one.kind() == Kind.FOLDER;
        return replacing(isFolder, earlier.only(isFolder));
    }

    /** As if the change between the two had not been given, unless its files have been given again. A start is not repeated, so it stays. */
    Editions undoing(Editions before, Editions after) {
        List<Contribution> added = after.only(one -> one.kind() != Kind.START && !before.entries.contains(one));
        if (!entries.containsAll(added)) {
            return this;
        }
        Predicate<Contribution> givenSince = one -> entries.stream()
                .anyMatch(later -> later.equals(one)
                        || (!added.contains(later)
                                && !one.place().isEmpty()
                                && later.place().equals(one.place())
                                && later.author().equals(one.author())));
        return replacing(
                added::contains,
                before.only(one -> one.kind() != Kind.START && !after.entries.contains(one) && !givenSince.test(one)));
    }

    /** After a whole bundle, which took the place of all that it lacked. That can then be given again. */
    Editions within(Layer layer) {
        List<String> paths = layer.files().stream().map(TextFile::path).toList();
        return new Editions(only(one -> one.kind() == Kind.START
                || (one.isSheet()
                        ? layer.sheets().containsAll(one.files().sheets())
                        : one.files().files().stream().anyMatch(file -> paths.contains(file.path())))));
    }

    private Editions replacing(Predicate<Contribution> gone, List<Contribution> fresh) {
        return new Editions(Stream.concat(entries.stream().filter(gone.negate()), fresh.stream())
                .toList());
    }

    /** With no place on record, there are the paths as they were typed. */
    private static boolean isAtPlaceOf(Contribution one, Contribution old) {
        if (!old.place().isEmpty()) {
            return old.place().equals(one.place());
        }
        List<String> paths = old.files().files().stream().map(TextFile::path).toList();
        return one.author().equals(old.author())
                && one.files().files().stream().anyMatch(file -> paths.contains(file.path()));
    }

    private static boolean isCalledAs(Contribution one, Contribution old) {
        return one.kind() == old.kind()
                && (!one.isSheet()
                        || NameList.nameOf(one.files().sheets().get(0))
                                .equals(NameList.nameOf(old.files().sheets().get(0))));
    }

    private static Optional<Contribution> last(List<Contribution> all, Predicate<Contribution> wanted) {
        for (int i = all.size() - 1; i >= 0; i--) {
            if (wanted.test(all.get(i))) {
                return Optional.of(all.get(i));
            }
        }
        return Optional.empty();
    }
}
