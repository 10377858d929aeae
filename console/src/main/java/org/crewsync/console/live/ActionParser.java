package org.crewsync.console.live;

import static java.util.Map.entry;

import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.crewsync.alarm.AlarmAction;
import org.crewsync.alarm.AlarmId;
import org.crewsync.analysis.preshift.PreShiftCheck;
import org.crewsync.console.http.RequestBody;
import org.crewsync.core.Ids;
import org.crewsync.core.InputException;
import org.crewsync.core.Text;
import org.crewsync.core.series.Scope;
import org.crewsync.supervision.Command;

/** Reads the body of an action. The names are those of the audit trail. */
public final class ActionParser {
  private static final Duration USUAL_BASELINE = Duration.ofSeconds(90);

  private static final Map<String, Function<RequestBody, Command>> BY_NAME =
      new TreeMap<>(
          Map.<String, Function<RequestBody, Command>>ofEntries(
              entry("set-phase", body -> new Command.SetPhase(body.text("phase"))),
              entry("start-protocol", body -> new Command.StartProtocol(body.text("protocol"))),
              entry(
                  "start-pre-shift-check",
                  body -> new Command.StartProtocol(PreShiftCheck.PROTOCOL.toString())),
              entry(
                  "retake-baseline",
                  body ->
                      new Command.RetakeBaseline(
                          body.optionalSeconds("seconds").orElse(USUAL_BASELINE))),
              entry("mark", body -> new Command.Mark(body.text("comment"))),
              entry("start-shift", body -> new Command.StartShift(comment(body))),
              entry("end-shift", body -> new Command.EndShift(comment(body))),
              entry(
                  "change-seat",
                  body -> new Command.ChangeSeat(Ids.require(body.text("member")), comment(body))),
              entry("pause", body -> pause(body, true)),
              entry("resume", body -> pause(body, false)),
              entry(
                  "acknowledge",
                  body ->
                      onAlarm(body, new AlarmAction.Acknowledge(body.optionalWhole("revision")))),
              entry("comment", ActionParser::commentOnAlarm),
              entry(
                  "shelve",
                  body ->
                      onAlarm(
                          body,
                          body.optionalSeconds("seconds")
                              .<AlarmAction>map(AlarmAction.Shelve::new)
                              .orElseGet(AlarmAction.ShelveOnce::new))),
              entry("unshelve", body -> onAlarm(body, new AlarmAction.Unshelve())),
              entry(
                  "remove-from-service",
                  body -> onAlarm(body, new AlarmAction.RemoveFromService())),
              entry(
                  "return-to-service", body -> onAlarm(body, new AlarmAction.ReturnToService()))));

  private ActionParser() {}

  public static Command parse(RequestBody body) {
    String name = body.text("action");
    Function<RequestBody, Command> reader = BY_NAME.get(name);
    if (reader == null) {
      throw new InputException(
          "unknown action " + Text.quote(name) + "; " + Text.suggest(name, BY_NAME.keySet()));
    }
    Command command = reader.apply(body);
    body.refuseOtherFields();
    return command;
  }

  private static Command pause(RequestBody body, boolean paused) {
    return new Command.Pause(Ids.require(body.text("member")), paused, comment(body));
  }

  private static Command commentOnAlarm(RequestBody body) {
    if (comment(body).isBlank()) {
      throw new InputException("a comment needs some text");
    }
    return onAlarm(body, new AlarmAction.Comment());
  }

  private static Command onAlarm(RequestBody body, AlarmAction action) {
    Scope scope = body.optionalText("scope").map(Scope::parse).orElse(Scope.CREW);
    return new Command.OnAlarm(new AlarmId(scope, body.text("alarm")), action, comment(body));
  }

  private static String comment(RequestBody body) {
    return body.optionalText("comment").orElse("");
  }
}
