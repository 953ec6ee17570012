package floorwatch.vocabulary;

import floorwatch.kernel.Rotation;

/** A class's wheel of traders. */
public final class Crowd {
    private final Rotation rotation;

    Crowd(Rotation rotation) {
        this.rotation = rotation;
    }

    /** How many traders are signed on. */
    public long traders() {
        return rotation.members().size();
    }

    /** Whether it is turned on. It starts on. */
    public boolean turnedOn() {
        return rotation.isOn();
    }

    /** Whether it is to be left out of the next trade. */
    public boolean skipping() {
        return rotation.isSkipping();
    }

    /** Puts a trader at the back, unless it is on already. */
    public void signOn(String member) {
        rotation.join(member);
    }

    /** Takes a trader off. */
    public void signOff(String member) {
        rotation.leave(member);
    }

    /** Turns it on or off. */
    public void turn(boolean on) {
        rotation.turn(on);
    }

    /** Sets whether it is to be left out of the next trade. */
    public void skip(boolean next) {
        rotation.skip(next);
    }
}
