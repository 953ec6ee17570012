package floorwatch.provision;

import java.util.List;

/** Rules or parameters cannot be used. Each problem is one line that names its file and cause. */
public final class BadRulesException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient List<String> problems;

    public BadRulesException(String problem) {
        this(List.of(problem));
    }

    public BadRulesException(List<String> problems) {
        super(problems.get(0) + (problems.size() > 1 ? " (and " + (problems.size() - 1) + " more)" : ""));
        this.problems = List.copyOf(problems);
    }

    public List<String> problems() {
        return problems;
    }
}
