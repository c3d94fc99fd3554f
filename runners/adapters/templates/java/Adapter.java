import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;

/** A jsonassay adapter. Put your library on the class path, and call it in handle. */
public final class Adapter {
  static byte[] handle(byte[] input) throws Exception {
    // Replace this with your library's reader. Give it the raw bytes if it takes bytes.
    String value = UTF_8.newDecoder().decode(ByteBuffer.wrap(input)).toString();
    if (JsonassayProtocol.OPERATION.equals("validate")) return new byte[0];
    // Replace this with your library's writer.
    return value.getBytes(UTF_8);
  }

  public static void main(String[] args) {
    // List the exceptions by which your library refuses an input. Any other counts as a crash.
    JsonassayProtocol.serve(args, Adapter::handle, List.of(CharacterCodingException.class));
  }
}
