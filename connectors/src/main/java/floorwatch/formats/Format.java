package floorwatch.formats;

/** The file formats that can be read. */
public enum Format {
    JSONL,
    FIX,
    CSV,
    PARQUET,
    LOBSTER,
    DBN
}
