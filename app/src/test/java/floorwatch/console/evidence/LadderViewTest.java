package floorwatch.console.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.console.request.JsonFields;
import floorwatch.market.Engine;
import floorwatch.market.Shipped;
import floorwatch.provision.TextFile;
import floorwatch.scenario.Scenario;
import floorwatch.scenario.ScenarioFile;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

class LadderViewTest {
    @Test
    void theLadderMarksHiddenSizeAndListsWhatIsOutOfTheBook() {
        Scenario scenario = ScenarioFile.read(new TextFile("book", """
                scenario: every kind of order
                with side=sell price=10
                order id=hidden qty=5 displayQty=0
                order id=iceberg qty=2.5 displayQty=1
                order id=stop qty=1 stopPrice=9.5
                order id=close qty=1 tif=cls
                expect
                """)).get(0);
        try (Engine engine = new Engine(Shipped.RULES, output -> {})) {
            scenario.given().forEach(engine::accept);
            JsonFields book = JsonFields.ofRecord(
                    LadderView.of(engine.world().root("XYZ").listing("TEST").series("XYZ")));

            JsonFields level = book.objects("asks").get(0);
            assertThat(level.fields())
                    .containsEntry("qty", new BigDecimal("7.5"))
                    .containsEntry("hiddenQty", new BigDecimal("6.5"));
            assertThat(level.objects("orders"))
                    .extracting(order -> order.text("id") + " " + order.fields().get("hiddenQty"))
                    .containsExactly("iceberg 1.5", "hidden 5");
            assertThat(book.objects("offBook"))
                    .extracting(
                            order -> order.text("kind") + " " + order.fields().get("stopPrice"))
                    .containsExactly("stop 9.5", "onClose null");
        }
    }
}
