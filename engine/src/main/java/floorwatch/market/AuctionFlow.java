package floorwatch.market;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.decision.AuctionResult;
import floorwatch.decision.Instructions;
import floorwatch.drools.session.RuleHost;
import floorwatch.event.Field;
import floorwatch.event.Fields;
import floorwatch.event.Times;
import floorwatch.kernel.Allotment;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Fill;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.kernel.Ticket;
import floorwatch.state.Auction;
import floorwatch.state.Entitlement;
import floorwatch.state.Scope;
import floorwatch.state.Series;
import floorwatch.state.Tickets;
import floorwatch.state.World;
import floorwatch.vocabulary.AuctionClosing;
import floorwatch.vocabulary.AuctionEnded;
import floorwatch.vocabulary.Response;
import floorwatch.vocabulary.Solicitation;
import floorwatch.vocabulary.Unexecuted;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An auction from its solicitation to its end, in both modes. */
record AuctionFlow(World world, RuleHost rules, AllocationPlanner planner, MatchFlow matcher, ObserveFlow observer) {
    void solicitation(Scope scope) {
        if (Entries.isDuplicate(rules, scope, Field.ID) || Entries.isDuplicate(rules, scope, Field.CONTRA_ID)) {
            return;
        }
        Instructions instructions = new Instructions();
        rules.show(scope, new Solicitation(scope, instructions));
        BookOrder agency =
                Tickets.order(scope, Ticket.AGENCY, Side.of(scope.event().text(Field.SIDE)));
        List<BookOrder> pair = List.of(agency, Tickets.solicited(scope, agency));
        if (Entries.rejected(scope, instructions, pair)) {
            return;
        }
        Series series = scope.series();
        pair.forEach(series.book()::enter);
        Duration exposure = instructions.exposure();
        boolean starts = exposure != null && agency.price() != Prices.NONE && series.isOpen();
        for (BookOrder order : pair) {
            if (scope.market().observed()) {
                Entries.keepUnjudged(series, order);
            } else if (!starts) {
                Entries.end(
                        scope,
                        instructions.acceptedBy(),
                        order,
                        "cancelled",
                        Map.of("reason", series.isOpen() ? "no rule started an auction" : series.state()));
            }
        }
        if (exposure != null && starts) {
            Auction auction = new Auction(series, agency, pair.get(1), Times.plus(scope.time(), exposure));
            series.auctions().put(agency.id(), auction);
            auction.start(world.timers(), auction.endsAt());
            Fields terms =
                    new Fields().with("side", agency.side().label()).with("price", Prices.decimal(agency.price()));
            terms.with("endsAt", Times.format(Times.at(auction.endsAt(), scope.zone())));
            world.outbox().outcome(scope, instructions.acceptedBy(), agency, "exposed", terms.map());
        }
    }

    void response(Scope scope) {
        if (Entries.isDuplicate(rules, scope, Field.ID)) {
            return;
        }
        Series series = scope.series();
        Auction auction = series.auctions().get(scope.event().text(Field.AUCTION));
        if (auction == null) {
            Entries.unknown(rules, scope, Field.AUCTION);
            Entries.reject(scope, null, scope.event().text(Field.ID), Map.of("reason", "no such auction"));
            return;
        }
        Instructions instructions = new Instructions();
        rules.show(scope, new Response(scope, instructions, auction));
        BookOrder response =
                Tickets.order(scope, Ticket.RESPONSE, auction.agency().side().opposite());
        if (Entries.rejected(scope, instructions, List.of(response))) {
            return;
        }
        series.book().enter(response);
        if (auction.isRunning()) {
            auction.responses().add(response);
        }
        if (scope.market().observed()) {
            Entries.keepUnjudged(series, response);
        } else if (!auction.isRunning()) {
            Entries.end(scope, null, response, "expired", Map.of());
        }
    }

    /** Its owner has cancelled one of the paired orders. Neither can go on without the other, or in part. */
    void withdraw(Scope scope, BookOrder order) {
        Auction auction = scope.series().auctions().get(order.ticket().entry().text(Field.ID));
        scope.series().remove(order);
        if (auction != null && auction.isRunning()) {
            interrupt(scope, auction, "withdrawn");
        }
    }

    void interruptAll(Scope scope, String reason) {
        for (Auction auction : List.copyOf(scope.series().auctions().values())) {
            if (auction.isRunning()) {
                interrupt(scope, auction, reason);
            }
        }
    }

    void end(Scope scope, Auction auction) {
        auction.end(world.timers(), auction.endsAt());
        if (auction.agency().filled() > 0) {
            auction.responses().clear();
            return;
        }
        AuctionResult result = new AuctionResult(auction);
        rules.show(scope, new AuctionClosing(scope, result));
        result.interest(interest(scope, result));
        rules.show(scope, new AuctionEnded(scope, result));
        Entitlement fixed = conclude(scope, auction, fills(result), result.decidedBy(), Map.of());
        if (fixed != null) {
            fixed.start(world.timers(), Times.plus(scope.time(), requireNonNullElse(result.patience(), Duration.ZERO)));
        }
    }

    /** The venue's time to report an auction's fills is up. */
    void lapse(Entitlement fixed, long time) {
        observer.close(fixed.series().listing(), time);
        fixed.release();
        Auction auction = requireNonNull(fixed.auction());
        Scope scope =
                Scope.in(world, fixed.series(), time, auction.agency().ticket().entry());
        if (!fixed.isComplete() && scope.market().fullBook()) {
            rules.show(scope, new Unexecuted(scope, auction, fixed));
        }
    }

    private void interrupt(Scope scope, Auction auction, String reason) {
        auction.end(world.timers(), scope.time());
        conclude(scope, auction, List.of(), null, Map.of("reason", reason));
    }

    /** Makes the fills and ends the auction's orders; or, in observe mode, fixes the fills as what is owed. */
    private @Nullable Entitlement conclude(
            Scope scope, Auction auction, List<Fill> fills, @Nullable String rule, Map<String, Object> values) {
        List<BookOrder> pair = List.of(auction.agency(), auction.solicited());
        List<BookOrder> responses = List.copyOf(auction.responses());
        auction.responses().clear();
        if (!scope.market().observed()) {
            List<BookOrder> freed = matcher.commit(scope, fills);
            pair.forEach(order -> Entries.end(scope, rule, order, "cancelled", values));
            responses.forEach(response -> Entries.end(scope, rule, response, "expired", Map.of()));
            matcher.wake(scope, freed);
            return null;
        }
        Series series = auction.series();
        Entitlement fixed = new Entitlement(series, auction, null);
        Entries.fix(scope, fixed, fills);
        Stream.concat(pair.stream(), responses.stream())
                .filter(order -> order.open() > 0)
                .forEach(order -> series.owed().put(order, fixed));

        return fills.isEmpty() ? null : fixed;
    }

    private List<Fill> interest(Scope scope, AuctionResult result) {
        BookOrder agency = result.auction().agency();
        Side contra = agency.side().opposite();
        NavigableMap<Long, List<BookOrder>> bestFirst =
                new TreeMap<>(Comparator.comparingLong(price -> -contra.eagerness(price)));
        for (BookOrder order : scope.series().book().side(contra).reachedBy(result.bound())) {
            bestFirst
                    .computeIfAbsent(order.price(), unused -> new ArrayList<>())
                    .add(order);
        }
        for (BookOrder response : result.auction().responses()) {
            long price = result.countedPrice(response);
            if (response.open() > 0 && agency.side().reaches(result.bound(), price)) {
                bestFirst.computeIfAbsent(price, unused -> new ArrayList<>()).add(response);
            }
        }
        List<Fill> fills = new ArrayList<>();
        long left = agency.open();
        for (Map.Entry<Long, List<BookOrder>> level : bestFirst.entrySet()) {
            if (left > 0) {
                level.getValue().sort(Comparator.comparingLong(BookOrder::arrival));
                AllocationPlanner.Offer offer = new AllocationPlanner.Offer(
                        agency,
                        agency.open(),
                        level.getKey(),
                        order -> order.open() - order.reserved(),
                        scope.series().book().mayConceal());
                List<Fill> here = planner.share(scope, offer, level.getValue(), left);
                fills.addAll(here);
                left -= Fill.total(here);
            }
        }
        return fills;
    }

    private static List<Fill> fills(AuctionResult result) {
        BookOrder agency = result.auction().agency();
        BookOrder solicited = result.auction().solicited();
        String rule = result.decidedBy();
        return switch (result.decision()) {
            case CANCEL -> List.of();
            case CROSS ->
                solicited.open() == 0
                        ? List.of()
                        : List.of(Fill.between(
                                agency,
                                solicited,
                                agency.price(),
                                Math.min(agency.open(), solicited.open()),
                                new Allotment.Reason("cross", rule)));
            case FILL ->
                result.interest().stream()
                        .map(fill -> Fill.between(
                                agency,
                                requireNonNull(fill.maker()),
                                fill.price(),
                                fill.qty(),
                                new Allotment.Reason(fill.reason().basis(), rule)))
                        .toList();
        };
    }
}
