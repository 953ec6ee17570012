package floorwatch.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.espertech.esper.common.client.EPCompiled;
import com.espertech.esper.common.client.EventSender;
import com.espertech.esper.common.client.configuration.Configuration;
import com.espertech.esper.compiler.client.CompilerArguments;
import com.espertech.esper.compiler.client.EPCompileException;
import com.espertech.esper.compiler.client.EPCompilerProvider;
import com.espertech.esper.runtime.client.EPDeployException;
import com.espertech.esper.runtime.client.EPRuntime;
import com.espertech.esper.runtime.client.EPRuntimeProvider;
import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.event.Times;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Runs {@code surveillance.epl} on one symbol. Esper has its fastest settings: object-array events, no locks, no timer thread
 * and a subscriber. It has no order book, so it is lent Floorwatch's kernel through {@link EsperBook}.
 */
public final class EsperDesk implements AutoCloseable {
    record Compiled(Configuration configuration, EPCompiled module) {}

    private final EsperBook book = new EsperBook();
    private final List<String> alerts = new ArrayList<>();
    private final EPRuntime runtime;
    private final EventSender orders;
    private final EventSender cancels;
    private final EventSender fills;
    private long now;

    EsperDesk(Compiled statements) throws EPDeployException {
        runtime = EPRuntimeProvider.getRuntime("bench", statements.configuration);
        runtime.getEventService().advanceTime(0);
        String deployment =
                runtime.getDeploymentService().deploy(statements.module).getDeploymentId();
        runtime.getVariableService().setVariableValue(deployment, "book", book);
        runtime.getDeploymentService().getStatement(deployment, "alerts").setSubscriber(this);
        orders = runtime.getEventService().getEventSender("NewOrder");
        cancels = runtime.getEventService().getEventSender("Cancel");
        fills = runtime.getEventService().getEventSender("Fill");
    }

    static Compiled compile() throws IOException, EPCompileException {
        Configuration configuration = new Configuration();
        configuration.getCommon().getTimeSource().setTimeUnit(TimeUnit.MICROSECONDS);
        configuration
                .getCommon()
                .getEventMeta()
                .setDefaultEventRepresentation(com.espertech.esper.common.client.util.EventUnderlyingType.OBJECTARRAY);
        configuration.getCommon().addImport(EsperBook.class);
        configuration.getCommon().addImport(EsperWithdrawal.class);
        configuration.getCompiler().getByteCode().setAllowSubscriber(true);
        configuration.getRuntime().getExecution().setDisableLocking(true);
        configuration.getRuntime().getThreading().setInternalTimerEnabled(false);
        configuration.getRuntime().getThreading().setListenerDispatchPreserveOrder(false);
        configuration.getRuntime().getThreading().setInsertIntoDispatchPreserveOrder(false);
        configuration.getRuntime().getThreading().setNamedWindowConsumerDispatchPreserveOrder(false);
        try (InputStream text = requireNonNull(EsperDesk.class.getResourceAsStream("surveillance.epl"))) {
            return new Compiled(
                    configuration,
                    EPCompilerProvider.getCompiler()
                            .compile(new String(text.readAllBytes(), UTF_8), new CompilerArguments(configuration)));
        }
    }

    /** Esper calls this with each alert. */
    public void update(String rule, String account, long micros) {
        alerts.add(rule + " " + account + " " + Times.instant(micros * 1000));
    }

    List<String> alerts() {
        return alerts;
    }

    void accept(Event event) {
        long time = event.time() / 1000;
        if (now == 0) {
            runtime.getEventService().advanceTime(time);
        } else if (time > now) {
            runtime.getEventService().advanceTimeSpan(time);
        }
        now = time;
        switch (event.type()) {
            case MARKET, PARTICIPANT -> book.directory.declare(event);
            case ORDER -> order(event);
            case CANCEL -> cancel(event);
            case EXECUTION -> execution(event);
            default -> {}
        }
    }

    @Override
    public void close() {
        runtime.destroy();
    }

    private void order(Event event) {
        BookOrder order = book.enter(event);
        orders.sendEvent(new Object[] {
            now, book.owner(order), order.ticket().account(), order.side().sign(), order.price(), order.open()
        });
    }

    private void cancel(Event event) {
        BookOrder order = book.orders.find(event.text(Field.ID));
        if (order != null) {
            long qty = Math.min(
                    order.open(),
                    event.decimalOr(Field.QTY, BigDecimal.valueOf(order.open())).longValueExact());
            long shown = order.open();
            book.orders.reduce(order, qty);
            if (!event.flag(Field.UNSEEN)) {
                cancels.sendEvent(new Object[] {
                    now,
                    book.owner(order),
                    order.ticket().account(),
                    order.side().sign(),
                    qty,
                    order.time() / 1000,
                    order.id(),
                    shown
                });
            }
        }
    }

    private void execution(Event event) {
        BookOrder maker = event.has(Field.MAKER) ? book.orders.find(event.text(Field.MAKER)) : null;
        long qty = event.decimal(Field.QTY).longValueExact();
        long price = Prices.of(event.decimal(Field.PRICE));
        int side = Side.of(event.text(Field.SIDE)).sign();
        String account = event.optionalText(Field.TAKER_ACCOUNT);
        String taker = book.directory.owner(null, account);
        String contra = maker == null ? null : book.owner(maker);
        long size = maker == null ? 0 : maker.open() + maker.filled();
        if (maker != null) {
            book.orders.fill(maker, qty, true);
        }
        if (taker != null) {
            fills.sendEvent(new Object[] {
                now, taker, account, side, price, qty, true, contra, maker != null, now, event.text(Field.ID), qty
            });
        }
        if (maker != null) {
            fills.sendEvent(new Object[] {
                now,
                contra,
                maker.ticket().account(),
                -side,
                price,
                qty,
                false,
                taker,
                false,
                maker.time() / 1000,
                maker.id(),
                size
            });
        }
    }
}
