package floorwatch.drools.sieve;

/** Tells whether a fact must enter a session, and notes the standing rules that it matches. Immutable. */
interface Gate {
    boolean admits(Object fact, Sifting sifting) throws Exception;
}
