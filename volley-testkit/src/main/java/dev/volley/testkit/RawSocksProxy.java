package dev.volley.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Queue;

/**
 * The script of a SOCKS5 proxy that demands a login, and leads every connection to one loopback server.
 *
 * @param originPort that server's port
 * @param login the user name and password that it accepts, with a colon between them
 * @param targets where it notes each host and port that it is asked for
 */
record RawSocksProxy(int originPort, String login, Queue<String> targets) implements RawServer.Script {
    @Override
    public void run(RawConnection client) throws IOException {
        DataInputStream in = new DataInputStream(client.input());
        in.skipNBytes(1);
        in.skipNBytes(in.readUnsignedByte());
        client.write(new byte[] {5, 2});
        in.skipNBytes(1);
        boolean welcome = login.equals(text(in) + ":" + text(in));
        client.write(new byte[] {1, (byte) (welcome ? 0 : 1)});
        if (welcome) {
            in.skipNBytes(3);
            int type = in.readUnsignedByte();
            String host = type == 3
                    ? text(in)
                    : InetAddress.getByAddress(in.readNBytes(type == 1 ? 4 : 16))
                            .getHostAddress();
            targets.add(host + ":" + in.readUnsignedShort());
            RawProxy.tunnel(client, originPort, "\5\0\0\1" + "\0".repeat(6));
        }
    }

    private static String text(DataInputStream in) throws IOException {
        return new String(in.readNBytes(in.readUnsignedByte()), UTF_8);
    }
}
