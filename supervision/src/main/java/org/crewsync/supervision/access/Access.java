package org.crewsync.supervision.access;

import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.crewsync.acquisition.HostClock;
import org.crewsync.core.series.Scope;

/** Decides who may do what. Roles are looked up at each request, so a removal bites at once. */
public final class Access {
  static final String ANONYMOUS = "anonymous";

  private static final int LOGINS_WAITING = 32;
  private static final int LONGEST_NAME = 64;

  private final UserStore users;
  private final AuditTrail audit;
  private final HostClock clock;
  private final LoginThrottle throttle = new LoginThrottle();
  private final Semaphore waitingRoom = new Semaphore(LOGINS_WAITING);
  private final Object oneAtATime = new Object();

  public Access(UserStore users, AuditTrail audit, HostClock clock) {
    this.users = users;
    this.audit = audit;
    this.clock = clock;
  }

  /**
   * A client that has not logged in. It can never act.
   *
   * @param face such as {@code OPC UA}
   * @param mayRead whether that face's settings let anonymous clients read
   */
  public Actor anonymous(String face, String address, boolean mayRead) {
    return new Actor(ANONYMOUS, via(face, address), null, mayRead);
  }

  /**
   * Checks a password, which takes a good part of a second.
   *
   * @param address the client's host, without a port
   * @throws Refusal if it is wrong, or there have been too many wrong ones
   */
  public Actor logIn(String name, String password, String face, String address) {
    Optional<UserStore.User> user = users.find(name);
    // What is typed for an unknown name is often a password, so it is not recorded.
    Actor claimed = new Actor(user.isPresent() ? name : ANONYMOUS, via(face, address), null, false);
    try {
      check(name.substring(0, Math.min(name.length(), LONGEST_NAME)), user, password, address);
    } catch (Refusal refusal) {
      throw audited(claimed, "log-in", refusal);
    }
    Actor actor = new Actor(name, claimed.via(), user.orElseThrow().password(), false);
    audit.daemonWide(new AuditTrail.Entry(actor, "log-in", Scope.CREW, ""), true);
    return actor;
  }

  /**
   * Logs in by a certificate, whose holder the face has checked.
   *
   * @param name the user whom it stands for, if any
   * @throws Refusal if there is no such user
   */
  public Actor logInByCertificate(
      Optional<String> name, String thumbprint, String face, String address) {
    String detail = "certificate " + thumbprint;
    Optional<UserStore.User> user = name.flatMap(users::find);
    if (user.isEmpty()) {
      throw audited(
          anonymous(face, address, false),
          "log-in",
          new Refusal(Refusal.Reason.NOT_LOGGED_IN, detail + " is out of date, or is no user's"));
    }
    Actor actor = new Actor(name.orElseThrow(), via(face, address), user.get().password(), false);
    audit.daemonWide(new AuditTrail.Entry(actor, "log-in", Scope.CREW, detail), true);
    return actor;
  }

  /** The actor's role now; none once the user is removed or has a new password. */
  public Optional<Role> role(Actor actor) {
    if (!actor.isLoggedIn()) {
      return actor.isAnonymousReader() ? Optional.of(Role.VIEWER) : Optional.empty();
    }
    return users
        .find(actor.name())
        .filter(user -> actor.holds(user.password()))
        .map(UserStore.User::role);
  }

  /** For filtering what is pushed to a client, where a refusal is no request to audit. */
  public boolean mayRead(Actor actor) {
    return role(actor).isPresent();
  }

  public boolean mayAct(Actor actor) {
    return role(actor).filter(role -> role != Role.VIEWER).isPresent();
  }

  /** Throws an audited {@link Refusal} unless the actor may read. */
  public void requireReader(Actor actor, String operation) {
    if (!mayRead(actor)) {
      throw audited(actor, operation, new Refusal(Refusal.Reason.NOT_LOGGED_IN, "log in first"));
    }
  }

  /** Throws a {@link Refusal}, which the caller audits, unless the actor may act. */
  public void checkSupervisor(Actor actor) {
    if (!mayAct(actor)) {
      boolean known = actor.isLoggedIn() && mayRead(actor);
      throw new Refusal(
          known ? Refusal.Reason.FORBIDDEN : Refusal.Reason.NOT_LOGGED_IN,
          "this needs a log-in with the supervisor role");
    }
  }

  /** Audits a request that a face turned down by itself, such as one with a bad certificate. */
  public void auditRefusal(Actor actor, String operation, String why) {
    audit.daemonWide(new AuditTrail.Entry(actor, operation, Scope.CREW, why), false);
  }

  /** One at a time, so that guesses cannot outrun the throttle or take the pipeline's cores. */
  private void check(String name, Optional<UserStore.User> user, String password, String address) {
    if (!waitingRoom.tryAcquire()) {
      throw new Refusal(Refusal.Reason.THROTTLED, "too many log-ins at once: try again");
    }
    try {
      synchronized (oneAtATime) {
        double wait = throttle.waitSeconds(name, address, clock.seconds());
        if (wait > 0) {
          throw new Refusal(
              Refusal.Reason.THROTTLED,
              "too many wrong passwords: wait " + (long) Math.ceil(wait) + " s");
        }
        if (!isRight(user, password)) {
          throttle.failed(name, address, clock.seconds());
          throw new Refusal(Refusal.Reason.NOT_LOGGED_IN, "wrong name or password");
        }
        throttle.succeeded(name, address);
      }
    } finally {
      waitingRoom.release();
    }
  }

  private boolean isRight(Optional<UserStore.User> user, String password) {
    if (password.isEmpty() || password.length() > UserStore.LONGEST_PASSWORD) {
      return false;
    }
    if (user.isEmpty()) {
      users.checkNobody(password);
    }
    return user.isPresent() && user.get().password().matches(password);
  }

  private Refusal audited(Actor actor, String operation, Refusal refusal) {
    auditRefusal(actor, operation, String.valueOf(refusal.getMessage()));
    return refusal;
  }

  private static String via(String face, String address) {
    return "by " + face + " from " + address;
  }
}
