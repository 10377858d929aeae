package org.crewsync.opcua.security;

import java.security.cert.X509Certificate;
import java.util.Optional;
import org.crewsync.supervision.access.Access;
import org.crewsync.supervision.access.Actor;
import org.crewsync.supervision.access.Refusal;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.identity.AbstractX509IdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.DefaultX509UserIdentity;
import org.eclipse.milo.opcua.sdk.server.identity.Identity;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.structured.SignatureData;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.eclipse.milo.opcua.stack.core.types.structured.X509IdentityToken;

/** Logs in the user whom a certificate stands for, once Milo has seen proof of its private key. */
final class CertificateLogIn extends AbstractX509IdentityValidator {
  private final Access access;
  private final TrustList trustList;

  CertificateLogIn(Access access, TrustList trustList) {
    this.access = access;
    this.trustList = trustList;
  }

  /** False once the certificate has run out, or no longer stands for this user. */
  boolean stillHolds(X509Certificate certificate, Actor actor) {
    return trustList.userOf(certificate).equals(Optional.of(actor.name()));
  }

  @Override
  protected Identity.X509UserIdentity validateX509Token(
      Session session, X509IdentityToken token, UserTokenPolicy policy, SignatureData signature)
      throws UaException {
    try {
      return super.validateX509Token(session, token, policy, signature);
    } catch (Refusal unknown) {
      throw new SessionUsers.Audited(StatusCodes.Bad_IdentityTokenRejected);
    }
  }

  @Override
  protected Identity.X509UserIdentity authenticateCertificate(
      Session session, X509Certificate certificate) {
    Optional<String> user = trustList.userOf(certificate);
    if (user.isEmpty()) {
      trustList.keepRejected(certificate);
    }
    DefaultX509UserIdentity identity = new DefaultX509UserIdentity(certificate);
    identity.setUserData(
        access.logInByCertificate(
            user,
            CertificateFiles.thumbprint(certificate),
            SessionUsers.FACE,
            SessionUsers.text(session.getClientAddress())));
    return identity;
  }
}
