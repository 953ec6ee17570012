package floorwatch.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A wheel of members. Units are dealt one at a time to the member at the front, who then goes to the back. */
public final class Rotation {
    /** What one member was dealt. */
    public record Hand(String member, long qty) {}

    private final List<String> members = new ArrayList<>();
    private boolean on = true;
    private boolean skipping;

    /** From the front to the back. */
    public List<String> members() {
        return Collections.unmodifiableList(members);
    }

    /** A member who is already on the wheel keeps its place. */
    public void join(String member) {
        if (!members.contains(member)) {
            members.add(member);
        }
    }

    public void leave(String member) {
        members.remove(member);
    }

    public boolean isOn() {
        return on;
    }

    public void turn(boolean turnedOn) {
        on = turnedOn;
    }

    /** Whether the next trade is to go round the wheel by. */
    public boolean isSkipping() {
        return skipping;
    }

    public void skip(boolean next) {
        skipping = next;
    }

    /** The hands in the order of their first unit. The wheel must not be empty. */
    public List<Hand> deal(long qty) {
        int count = members.size();
        int odd = (int) (qty % count);
        List<Hand> hands = new ArrayList<>();
        for (int i = 0; i < Math.min(qty, count); i++) {
            hands.add(new Hand(members.get(i), qty / count + (i < odd ? 1 : 0)));
        }
        Collections.rotate(members, -odd);
        return hands;
    }
}
