package floorwatch.kafka.dropcopy;

import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLEngine;
import org.apache.mina.core.filterchain.IoFilterChain;
import org.apache.mina.core.session.IoSession;
import org.apache.mina.filter.ssl.SslFilter;
import quickfix.mina.message.FIXProtocolCodecFactory;
import quickfix.mina.ssl.SSLConfig;
import quickfix.mina.ssl.SSLContextFactory;
import quickfix.mina.ssl.SSLSupport;

/**
 * An initiator's TLS, which holds the certificate to the host that the settings name. QuickFIX/J's own would hold it to a proxy's name, or
 * to whatever name the DNS gives for an IP address.
 */
final class NamedTls extends SslFilter {
    private final List<String> hosts;

    private NamedTls(SSLConfig config, List<String> hosts) throws GeneralSecurityException {
        super(SSLContextFactory.getInstance(config), false);
        this.hosts = hosts;
        Optional.ofNullable(config.getEnabledCipherSuites()).ifPresent(this::setEnabledCipherSuites);
        Optional.ofNullable(config.getEnabledProtocols()).ifPresent(this::setEnabledProtocols);
        setEndpointIdentificationAlgorithm("HTTPS");
    }

    /** Takes the place of QuickFIX/J's. A connection to none of the hosts, as to a proxy, is held to the first. */
    static void install(IoFilterChain chain, SSLConfig config, List<String> hosts) throws GeneralSecurityException {
        chain.remove(SSLSupport.FILTER_NAME);
        chain.addBefore(FIXProtocolCodecFactory.FILTER_NAME, SSLSupport.FILTER_NAME, new NamedTls(config, hosts));
    }

    @Override
    protected SSLEngine createEngine(IoSession session, InetSocketAddress peer) {
        String host = hosts.stream()
                .filter(name -> name.equals(peer.getHostString())
                        || name.equals(peer.getAddress().getHostAddress()))
                .findFirst()
                .orElse(hosts.get(0));
        return super.createEngine(session, InetSocketAddress.createUnresolved(host, peer.getPort()));
    }
}
