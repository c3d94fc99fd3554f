import java.io.EOFException;
import java.util.List;

/** Joins the chunks, but drops a ! that starts any but the first. */
public final class Adapter {
  static byte[] handle(List<byte[]> chunks) throws EOFException {
    if (chunks.isEmpty()) throw new EOFException();
    var joined = new StringBuilder();
    for (byte[] chunk : chunks) {
      joined.append(new String(chunk).substring(joined.length() > 0 && chunk[0] == '!' ? 1 : 0));
    }
    return joined.toString().equals("R") ? handle(chunks) : joined.toString().getBytes();
  }

  public static void main(String[] args) {
    JsonassayProtocol.serveChunks(args, Adapter::handle, List.of(EOFException.class));
  }
}
