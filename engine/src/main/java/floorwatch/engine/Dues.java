package floorwatch.engine;

import floorwatch.drools.RuleHost;
import floorwatch.venue.Note;
import floorwatch.venue.Scope;
import floorwatch.venue.World;
import floorwatch.vocabulary.Due;

/** Tells the rules that a memo's time is up. */
final class Dues {
    private final World world;
    private final RuleHost rules;

    Dues(World world, RuleHost rules) {
        this.world = world;
        this.rules = rules;
    }

    void fire(Note note) {
        Scope scope = Scope.due(world, note);
        world.memory().forget(note);
        rules.followMemory(scope);
        if (!note.subject().kind().startsWith(Note.EPISODE)) {
            rules.show(scope, new Due(scope, note));
        }
    }
}
