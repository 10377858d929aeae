package org.crewsync.opcua.security;

import java.net.InetAddress;
import java.security.cert.X509Certificate;
import java.util.Set;
import org.crewsync.core.Text;
import org.crewsync.supervision.access.Access;
import org.crewsync.supervision.access.Actor;
import org.crewsync.supervision.access.Refusal;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.identity.AbstractUsernameIdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.CompositeValidator;
import org.eclipse.milo.opcua.sdk.server.identity.DefaultAnonymousIdentity;
import org.eclipse.milo.opcua.sdk.server.identity.DefaultUsernameIdentity;
import org.eclipse.milo.opcua.sdk.server.identity.Identity;
import org.eclipse.milo.opcua.sdk.server.identity.IdentityValidator;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.AnonymousIdentityToken;
import org.eclipse.milo.opcua.stack.core.types.structured.SignatureData;
import org.eclipse.milo.opcua.stack.core.types.structured.UserNameIdentityToken;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.jspecify.annotations.Nullable;

/** Ties each session to an {@link Actor}, and passes the gateway's own refusals to the audit. */
public final class SessionUsers extends AbstractUsernameIdentityValidator {
  static final String FACE = "OPC UA";

  /** A refusal that is in the audit trail already. */
  public static final class Audited extends UaException {
    private static final long serialVersionUID = 1;

    Audited(long status) {
      super(status);
    }
  }

  private final Access access;
  private final CertificateLogIn certificates;
  private final boolean anonymousMayRead;

  public SessionUsers(Access access, TrustList trustList, boolean anonymousMayRead) {
    certificates = new CertificateLogIn(access, trustList);
    this.access = access;
    this.anonymousMayRead = anonymousMayRead;
  }

  /** Takes every kind of log-in. */
  public IdentityValidator validator() {
    return new CompositeValidator(this, certificates);
  }

  public Actor actor(Session session) {
    Identity identity = session.getIdentity();
    return identity != null
            && identity.getUserData() instanceof Actor actor
            && (!(identity instanceof Identity.X509UserIdentity holder)
                || certificates.stillHolds(holder.getCertificate(), actor))
        ? actor
        : stranger(session.getClientAddress());
  }

  /** Someone without a session, who may do nothing. */
  public Actor stranger(@Nullable InetAddress address) {
    return access.anonymous(FACE, text(address), false);
  }

  public boolean mayRead(Session session) {
    return access.mayRead(actor(session));
  }

  public boolean mayAct(Session session) {
    return access.mayAct(actor(session));
  }

  public Audited refuse(Actor actor, String operation, String detail, long status) {
    String name = name(status);
    access.auditRefusal(actor, operation, detail.isEmpty() ? name : detail + ": " + name);
    return new Audited(status);
  }

  /** Milo does not say from which address a certificate came. */
  public Audited refuse(X509Certificate certificate, UaException why) {
    return refuse(
        access.anonymous(FACE, "certificate " + CertificateFiles.thumbprint(certificate), false),
        "connect",
        "the certificate of "
            + Text.quote(certificate.getSubjectX500Principal().getName())
            + " is not trusted or not valid",
        why.getStatusCode().value());
  }

  @Override
  public Set<UserTokenType> getSupportedTokenTypes() {
    return Set.of(UserTokenType.Anonymous, UserTokenType.UserName);
  }

  @Override
  protected Identity.AnonymousIdentity validateAnonymousToken(
      Session session,
      AnonymousIdentityToken token,
      UserTokenPolicy policy,
      SignatureData signature) {
    DefaultAnonymousIdentity identity = new DefaultAnonymousIdentity();
    identity.setUserData(
        access.anonymous(FACE, text(session.getClientAddress()), anonymousMayRead));
    return identity;
  }

  @Override
  protected Identity.UsernameIdentity validateUsernameToken(
      Session session, UserNameIdentityToken token, UserTokenPolicy policy, SignatureData signature)
      throws UaException {
    try {
      return super.validateUsernameToken(session, token, policy, signature);
    } catch (Refusal wrongOrThrottled) {
      throw new Audited(StatusCodes.Bad_UserAccessDenied);
    }
  }

  @Override
  protected Identity.UsernameIdentity authenticateUsernamePassword(
      Session session, String name, String password) {
    DefaultUsernameIdentity identity = new DefaultUsernameIdentity(name);
    identity.setUserData(access.logIn(name, password, FACE, text(session.getClientAddress())));
    return identity;
  }

  static String name(long status) {
    return StatusCodes.lookup(status).map(words -> words[0]).orElse("Bad");
  }

  static String text(@Nullable InetAddress address) {
    return address == null ? "an unknown address" : address.getHostAddress();
  }
}
