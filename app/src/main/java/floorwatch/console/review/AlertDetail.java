package floorwatch.console.review;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import floorwatch.console.editor.Catalogue;
import floorwatch.console.store.PublishedAlert;
import floorwatch.console.store.Review;
import floorwatch.console.store.StoredAlert;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An alert with its evidence, its rule as it stood, and its review's history. */
public record AlertDetail(
        @JsonUnwrapped StoredAlert stored,
        List<Map<String, Object>> evidence,
        @JsonUnwrapped Catalogue.@Nullable RuleOfAlert rule,
        @Nullable String owner,
        List<Review> history) {
    PublishedAlert alert() {
        return stored.alert();
    }
}
