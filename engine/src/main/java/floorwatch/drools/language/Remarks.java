package floorwatch.drools.language;

import floorwatch.drools.language.Remark.Weight;
import java.util.List;

/** What the checks have to say about one file. */
public record Remarks(Outline outline, List<Remark> all) {
    /** For what could never have worked. */
    public void refuse(int position, String text) {
        add(Weight.REFUSAL, position, text);
    }

    public void warn(int position, String text) {
        add(Weight.WARNING, position, text);
    }

    public void add(boolean refusal, int position, String text) {
        add(refusal ? Weight.REFUSAL : Weight.WARNING, position, text);
    }

    void add(Weight weight, int position, String text) {
        all.add(new Remark(weight, outline.place(position), text));
    }
}
