import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;

/** A jsonassay adapter. Put your library on the class path, and call it in handle. */
public final class Adapter {
  // % if typed
  // Replace this: convert your library's value to the Lists, Maps and scalars of TypedJson.
  static Object toTyped(String value) throws Exception {
    return TypedJson.read(value.getBytes(UTF_8));
  }

  // Replace this: build your library's value from those, and call its writer.
  static byte[] encode(Object value) throws Exception {
    return TypedJson.write(value);
  }

  // % endif
  static byte[] handle(byte[] input) throws Exception {
    // % if typed
    if (JsonassayProtocol.OPERATION.equals("encode")) return encode(TypedJson.read(input));
    // % endif
    // Replace this with your library's reader. Give it the raw bytes if it takes bytes.
    String value = UTF_8.newDecoder().decode(ByteBuffer.wrap(input)).toString();
    if (JsonassayProtocol.OPERATION.equals("validate")) return new byte[0];
    // % if typed
    if (JsonassayProtocol.OPERATION.equals("decode")) return TypedJson.write(toTyped(value));
    // % endif
    // Replace this with your library's writer.
    return value.getBytes(UTF_8);
  }

  public static void main(String[] args) {
    // List the exceptions by which your library refuses an input. Any other counts as a crash.
    // % if typed
    JsonassayProtocol.serve(
        args, Adapter::handle, List.of(CharacterCodingException.class, TypedJson.Unreadable.class));
    // % else
    JsonassayProtocol.serve(args, Adapter::handle, List.of(CharacterCodingException.class));
    // % endif
  }
}
