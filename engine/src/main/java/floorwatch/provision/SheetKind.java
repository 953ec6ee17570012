package floorwatch.provision;

import java.util.List;
import java.util.Set;

/** What a sheet holds. */
enum SheetKind {
    PARAMETERS("rule parameter value", "rule parameter market symbol account member from until"),
    EXEMPTIONS("rule account member symbol market until reason", ""),
    INSTRUMENTS("symbol kind", "symbol from until"),
    RATES("currency dollars", "currency from"),
    LIST("symbol account member from until reason", "");

    /** Those that it is written with. */
    @SuppressWarnings("ImmutableEnumChecker") // List.of
    final List<String> columns;

    /** The columns that tell which rows cannot both hold. */
    @SuppressWarnings("ImmutableEnumChecker")
    final List<String> key;

    SheetKind(String columns, String key) {
        this.columns = List.of(columns.split(" ", -1));
        this.key = key.isEmpty() ? List.of() : List.of(key.split(" ", -1));
    }

    /** Parameters and exemptions are told by their header, and the others by their name. What is left is a list, whether or not a rule reads it. */
    static SheetKind of(TextFile file, Set<String> listsRead) {
        String name = NameList.nameOf(file);
        if (ParameterFile.is(file)) {
            return PARAMETERS;
        } else if (listsRead.contains(name)) {
            return LIST;
        } else if (InstrumentSheet.NAMES.contains(name)) {
            return INSTRUMENTS;
        } else if (Rates.NAMES.contains(name)) {
            return RATES;
        }
        return Exemption.isSheet(file) ? EXEMPTIONS : LIST;
    }

    /** Throws {@link BadRulesException} if the file cannot be read as one. */
    List<Sheet.Row> rows(TextFile file) {
        return switch (this) {
            case PARAMETERS -> Sheet.rows(file, ParameterFile.NEEDED);
            case EXEMPTIONS -> Sheet.rows(file, Exemption.NEEDED);
            case INSTRUMENTS -> Sheet.rows(file, InstrumentSheet.COLUMNS, "symbol");
            case RATES -> Sheet.rows(file, Rates.COLUMNS, "currency");
            case LIST -> Sheet.rowsUnderAny(file, List.of("symbol", "account", "member"), NameList.ANY_COLUMN);
        };
    }
}
