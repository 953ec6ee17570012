package floorwatch.drools;

import floorwatch.venue.Memory;

/** Tells whether a fact passes all of some pattern's probes, with the memos that its rule needs in memory. Immutable. */
interface Gate {
    boolean admits(Object fact, Memory memory) throws Exception;
}
