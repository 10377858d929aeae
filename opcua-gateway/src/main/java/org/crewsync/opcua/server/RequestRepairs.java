package org.crewsync.opcua.server;

import org.eclipse.milo.opcua.stack.core.security.SecurityAlgorithm;
import org.eclipse.milo.opcua.stack.core.types.UaRequestMessageType;
import org.eclipse.milo.opcua.stack.core.types.structured.ActivateSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.FindServersRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.GetEndpointsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.SignatureData;

/** Restates the requests that Milo would answer badly as they come. */
final class RequestRepairs {
  /** What node-opcua calls the signature of Aes256_Sha256_RsaPss. */
  private static final String OTHER_NAME_OF_PSS =
      "http://www.w3.org/2001/04/xmldsig-more#rsa-pss-sha256";

  private RequestRepairs() {}

  static UaRequestMessageType repaired(UaRequestMessageType request, Endpoints endpoints) {
    if (request instanceof GetEndpointsRequest get) {
      return new GetEndpointsRequest(
          get.getRequestHeader(),
          endpoints.urlFor(get.getEndpointUrl()),
          get.getLocaleIds(),
          get.getProfileUris());
    }
    if (request instanceof FindServersRequest find) {
      return new FindServersRequest(
          find.getRequestHeader(),
          endpoints.urlFor(find.getEndpointUrl()),
          find.getLocaleIds(),
          find.getServerUris());
    }
    if (request instanceof CreateSessionRequest create) {
      return new CreateSessionRequest(
          create.getRequestHeader(),
          create.getClientDescription(),
          create.getServerUri(),
          endpoints.urlFor(create.getEndpointUrl()),
          create.getSessionName(),
          create.getClientNonce(),
          create.getClientCertificate(),
          create.getRequestedSessionTimeout(),
          create.getMaxResponseMessageSize());
    }
    if (request instanceof ActivateSessionRequest activate) {
      return new ActivateSessionRequest(
          activate.getRequestHeader(),
          standard(activate.getClientSignature()),
          activate.getClientSoftwareCertificates(),
          activate.getLocaleIds(),
          activate.getUserIdentityToken(),
          standard(activate.getUserTokenSignature()));
    }
    return request;
  }

  private static SignatureData standard(SignatureData signature) {
    return OTHER_NAME_OF_PSS.equals(signature.getAlgorithm())
        ? new SignatureData(SecurityAlgorithm.RsaSha256Pss.getUri(), signature.getSignature())
        : signature;
  }
}
