package floorwatch.formats.source;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Resources;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The futures that are quoted in cents or in percent of par, so that a contract's size is not what a point is worth. */
public final class Hundredths {
    public static final BigDecimal UNIT = new BigDecimal("0.01");

    private static final Map<String, Product> PRODUCTS = new HashMap<>();

    private record Product(BigDecimal size, BigDecimal leastPrice) {}

    static {
        for (List<String> line : Resources.table(Hundredths.class, "hundredths.txt")) {
            Product product = new Product(new BigDecimal(line.get(0)), new BigDecimal(line.get(1)));
            line.stream().skip(2).forEach(root -> PRODUCTS.put(root, product));
        }
    }

    private Hundredths() {}

    /** Whether the multiplier is the size of such a contract. The future's price, if given, shows a broker that restates it in dollars. */
    public static boolean apply(String root, BigDecimal multiplier, @Nullable BigDecimal price) {
        Product product = PRODUCTS.get(root);
        boolean sized = product != null && product.size.compareTo(multiplier) == 0;
        return sized
                && (price == null || price.signum() == 0 || price.compareTo(requireNonNull(product).leastPrice) >= 0);
    }
}
