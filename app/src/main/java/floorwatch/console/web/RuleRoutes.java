package floorwatch.console.web;

import static floorwatch.console.web.Route.delete;
import static floorwatch.console.web.Route.get;
import static floorwatch.console.web.Route.post;

import floorwatch.console.web.Route.Need;
import floorwatch.event.Fields;
import java.util.List;
import java.util.Map;

/** Reading and changing the rules. Trying a draft runs its code in the service, so that too needs an author. */
final class RuleRoutes {
    static final List<Route> ALL = List.of(
            get(
                    "/api/rules",
                    Need.READER,
                    call -> new Fields()
                            .with("version", call.console().catalogue.version())
                            .with("needsApproval", call.console().publishing.needsApproval())
                            .with("rules", call.console().rules())
                            .map()),
            get("/api/rules/{id}", Need.READER, call -> call.console().catalogue.rule(call.path("id"))),
            get(
                    "/api/rules/{id}/sheets",
                    Need.READER,
                    call -> call.console().catalogue.sheets(call.path("id"))),
            get(
                    "/api/rules/{id}/closings",
                    Need.READER,
                    call -> Map.of("reasons", call.console().closings.reasons(call.path("id")))),
            get(
                    "/api/closings",
                    Need.READER,
                    call -> Map.of("rules", call.console().closings.counts())),
            get(
                    "/api/rule-templates/{id}",
                    Need.READER,
                    call -> call.console().catalogue.template(call.path("id"))),
            post("/api/drafts/check", Need.AUTHOR, call -> call.console().trials.check(call.draft())),
            post("/api/drafts/test", Need.AUTHOR, call -> call.console().trials.test(call.draft())),
            post(
                    "/api/drafts/backtest",
                    Need.AUTHOR,
                    call -> call.console().trials.startBacktest(call.draft())),
            post(
                    "/api/drafts/publish",
                    Need.AUTHOR,
                    call -> call.console()
                            .publishing
                            .publish(call.draft(), call.user().name())),
            get(
                    "/api/backtests/{id}",
                    Need.READER,
                    call -> call.console().trials.backtest(call.path("id"))),
            delete("/api/backtests/{id}", Need.AUTHOR, call -> {
                call.console().trials.cancelBacktest(call.path("id"));
                return Map.of();
            }),
            get(
                    "/api/rule-changes",
                    Need.READER,
                    call -> Map.of("changes", call.console().publishing.history())),
            get(
                    "/api/rule-changes/{id}",
                    Need.READER,
                    call -> call.console().publishing.differences(call.path("id"))),
            post(
                    "/api/rule-changes/{id}/approve",
                    Need.AUTHOR,
                    call -> call.console().publishing.approve(call.path("id"), call.user(), call.console().accounts)),
            get(
                    "/api/rule-changes/{id}/rollback",
                    Need.READER,
                    call -> call.console().publishing.differencesOfRollback(call.path("id"))),
            get(
                    "/api/rule-changes/{id}/undo",
                    Need.READER,
                    call -> call.console().publishing.differencesOfUndo(call.path("id"))),
            post(
                    "/api/rule-changes/{id}/undo",
                    Need.AUTHOR,
                    call -> call.console()
                            .publishing
                            .undo(call.path("id"), call.body(), call.user().name())),
            post("/api/rule-changes/{id}/reject", Need.AUTHOR, call -> {
                call.console()
                        .publishing
                        .reject(call.path("id"), call.body(), call.user().name());
                return Map.of("status", "rejected");
            }),
            post(
                    "/api/rollbacks",
                    Need.AUTHOR,
                    call -> call.console()
                            .publishing
                            .rollBack(call.body(), call.user().name())));

    private RuleRoutes() {}
}
