package floorwatch.bundle;

import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import java.util.List;

/** Small packs of two releases. The later corrects a rule and a default, and has no {@code pack.old}. */
final class Releases {
    static final TextFile LIMIT = rule("pack/pack.limit.drl", "pack.limit", "quantity > number(\"pack.limit.most\")");
    static final TextFile CORRECTED =
            rule("pack/pack.limit.drl", "pack.limit", "quantity >= number(\"pack.limit.most\")");
    static final TextFile OLD = rule("pack/pack.old.drl", "pack.old", "quantity > number(\"pack.old.size\")");
    private static final TextFile LISTED = rule("pack/pack.listed.drl", "pack.listed", "onList(\"restricted\")");
    private static final TextFile EMPTY_LIST = new TextFile("pack/restricted.csv", "symbol,from,until,reason\n");
    static final TextFile DEFAULTS = new TextFile(
            "pack/parameters.csv",
            "rule,parameter,value,reason\npack.limit,most,100,As shipped\npack.old,size,7,As shipped\n");

    static final RuleBundle FIRST =
            new RuleBundle(List.of(LIMIT, LISTED, OLD), List.of(DEFAULTS, EMPTY_LIST), List.of());
    static final RuleBundle SECOND = new RuleBundle(
            List.of(CORRECTED, LISTED),
            List.of(
                    new TextFile("pack/parameters.csv", "rule,parameter,value,reason\npack.limit,most,200,Corrected\n"),
                    EMPTY_LIST),
            List.of());

    private Releases() {}

    static TextFile rule(String path, String id, String condition) {
        return new TextFile(path, """
                rule r @id("%s") @severity("info") @citation("c") @meaning("m")
                when $o : Order( %s ) then $o.alert("{id} is found."); end
                """.formatted(id, condition));
    }
}
