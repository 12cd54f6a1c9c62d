package dev.volley.transport.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.volley.Url;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.SocksProxy;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.MalformedURLException;
import java.net.ProtocolException;
import java.net.Socket;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Asks a proxy for a tunnel. It reads no byte beyond the proxy's answer. The JDK's own SOCKS client would take its
 * password only from the JVM-wide authenticator, and its sockets have no channel.
 */
public final class Tunnels {
    private static final int MAX_HEAD_BYTES = 64 * 1024;
    private static final Pattern STATUS_LINE = Pattern.compile("HTTP/1\\.\\d +(\\d{3})\\s");

    private static final byte SOCKS5 = 5;
    private static final byte NO_AUTHENTICATION = 0;
    private static final byte PASSWORD = 2;
    private static final int IPV4 = 1;
    private static final int NAME = 3;
    private static final int IPV6 = 4;

    /** RFC 1928 §6, from reply 1 on. */
    private static final List<String> SOCKS_REFUSALS = List.of(
            "general failure",
            "not allowed by its rules",
            "network unreachable",
            "host unreachable",
            "connection refused",
            "TTL expired",
            "command not supported",
            "address type not supported");

    private Tunnels() {}

    /** RFC 9110 §9.3.6. A refusal is a fault and not a response, since it does not come from the origin. */
    static void openHttp(Socket socket, HttpProxy proxy, Url url) throws IOException {
        String target = (url.host().indexOf(':') < 0 ? url.host() : "[" + url.host() + "]") + ":" + url.port();
        String password = proxy.authorization() == null ? "" : "Proxy-Authorization: " + proxy.authorization() + "\r\n";
        String request = "CONNECT " + target + " HTTP/1.1\r\nHost: " + target + "\r\n" + password + "\r\n";
        socket.getOutputStream().write(request.getBytes(ISO_8859_1));
        String status = "100";
        for (int heads = 0; status.startsWith("1") && heads < 8; heads++) {
            Matcher line = STATUS_LINE.matcher(readHead(socket.getInputStream()));
            if (!line.lookingAt()) {
                throw new ProtocolException("The proxy " + proxy + " does not answer in HTTP");
            }
            status = line.group(1);
        }
        if (!status.startsWith("2")) {
            throw new IOException("The proxy " + proxy + " refused a tunnel to " + target + " with status " + status);
        }
    }

    /** Reads up to and including the empty line that ends the head of an HTTP message. */
    public static String readHead(InputStream in) throws IOException {
        StringBuilder head = new StringBuilder();
        for (int lineEnds = 0; lineEnds < 2; ) {
            int next = read(in, 1)[0] & 0xff;
            lineEnds = next == '\n' ? lineEnds + 1 : next == '\r' ? lineEnds : 0;
            if (head.append((char) next).length() > MAX_HEAD_BYTES) {
                throw new ProtocolException("The proxy's answer has more than " + MAX_HEAD_BYTES + " bytes of headers");
            }
        }
        return head.toString();
    }

    /** RFC 1928. */
    static void openSocks(Socket socket, SocksProxy proxy, String host, int port) throws IOException {
        logIn(socket, proxy);
        ByteArrayOutputStream request = new ByteArrayOutputStream();
        request.writeBytes(new byte[] {SOCKS5, 1, 0});
        if (Resolver.isAddress(host)) {
            byte[] address = InetAddress.getAllByName(host)[0].getAddress();
            request.write(address.length == 4 ? IPV4 : IPV6);
            request.writeBytes(address);
        } else {
            request.write(NAME);
            writeText(request, host);
        }
        request.write(port >> 8);
        request.write(port);
        request.writeTo(socket.getOutputStream());

        InputStream in = socket.getInputStream();
        int reply = read(in, 2)[1];
        if (reply != 0) {
            throw new ConnectException("The SOCKS proxy " + proxy + " cannot connect to " + host + " on port " + port
                    + ": " + (reply > 0 && reply <= SOCKS_REFUSALS.size() ? SOCKS_REFUSALS.get(reply - 1) : reply));
        }
        // The rest of the reply is the address and port that the proxy has bound.
        int type = read(in, 2)[1];
        read(in, 2 + (type == IPV4 ? 4 : type == IPV6 ? 16 : read(in, 1)[0] & 0xff));
    }

    /** RFC 1928 §3 and RFC 1929. */
    private static void logIn(Socket socket, SocksProxy proxy) throws IOException {
        String user = proxy.user();
        socket.getOutputStream()
                .write(
                        user == null
                                ? new byte[] {SOCKS5, 1, NO_AUTHENTICATION}
                                : new byte[] {SOCKS5, 2, NO_AUTHENTICATION, PASSWORD});
        byte[] choice = read(socket.getInputStream(), 2);
        if (choice[0] != SOCKS5) {
            throw new ProtocolException("The proxy " + proxy + " does not answer in SOCKS5");
        } else if (choice[1] == NO_AUTHENTICATION) {
            return;
        } else if (choice[1] != PASSWORD || user == null) {
            throw new IOException("The SOCKS proxy " + proxy + " wants "
                    + (user == null ? "a user name and password" : "another kind of login than a password"));
        }
        ByteArrayOutputStream login = new ByteArrayOutputStream();
        login.write(1);
        writeText(login, user);
        writeText(login, Objects.requireNonNullElse(proxy.password(), ""));
        login.writeTo(socket.getOutputStream());
        if (read(socket.getInputStream(), 2)[1] != 0) {
            throw new IOException("The SOCKS proxy " + proxy + " refused the user name and password");
        }
    }

    private static void writeText(ByteArrayOutputStream message, String text) throws MalformedURLException {
        byte[] bytes = text.getBytes(UTF_8);
        if (bytes.length > 255) {
            throw new MalformedURLException("SOCKS5 carries no host, user name or password of more than 255 bytes");
        }
        message.write(bytes.length);
        message.writeBytes(bytes);
    }

    private static byte[] read(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException("The proxy closed the connection before it had opened a tunnel");
        }
        return bytes;
    }
}
