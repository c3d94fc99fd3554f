import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * jsonassay's protocols for an adapter in Java. The adapter runs as `adapter FILE`, as `adapter`
 * reading standard input, or as `adapter --stream`.
 */
final class JsonassayProtocol {
  static final String OPERATION = System.getenv().getOrDefault("JSONASSAY_OP", "roundtrip");

  private static final int REJECTED = 1;
  private static final int BAD_USAGE = 2;
  // As a shell reports abort(). The JVM's own status, 1, would read as a rejection.
  private static final int CRASHED = 134;

  interface Handler {
    byte[] handle(byte[] input) throws Exception;
  }

  interface ChunkHandler {
    byte[] handle(List<byte[]> chunks) throws Exception;
  }

  private record Reply(boolean accepted, byte[] payload) {
    @Override
    public String toString() {
      String start = new String(payload, 0, Math.min(payload.length, 200), UTF_8);
      return (accepted ? "ok " : "reject ") + start;
    }
  }

  private final Handler handler;
  private final ChunkHandler chunkHandler;
  private final List<Class<? extends Exception>> rejections;
  private final OutputStream out =
      new BufferedOutputStream(new FileOutputStream(FileDescriptor.out));

  private JsonassayProtocol(
      Handler handler, ChunkHandler chunkHandler, List<Class<? extends Exception>> rejections) {
    this.handler = handler;
    this.chunkHandler = chunkHandler;
    this.rejections = rejections;
  }

  /**
   * Answers each input. One of `rejections` or a StackOverflowError refuses it; anything else
   * thrown is a crash.
   */
  static void serve(String[] args, Handler handler, List<Class<? extends Exception>> rejections) {
    new JsonassayProtocol(handler, null, rejections).run(args);
  }

  /** Like `serve`, for a push parser. An answer that changes with the chunks is a crash. */
  static void serveChunks(
      String[] args, ChunkHandler handler, List<Class<? extends Exception>> rejections) {
    new JsonassayProtocol(null, handler, rejections).run(args);
  }

  private void run(String[] args) {
    try {
      if (args.length > 1) throw new IOException("usage: adapter [FILE | --stream]");
      if (args.length == 0) serveOnce(System.in);
      else if (args[0].equals("--stream")) serveStream();
      else serveOnce(open(args[0]));
    } catch (IOException error) {
      System.err.println("adapter: " + error.getMessage());
      System.exit(BAD_USAGE);
    }
  }

  private void serveStream() throws IOException {
    for (int size = readCount(); size >= 0; size = readCount()) {
      byte[] input = System.in.readNBytes(size);
      if (input.length != size) throw new IOException("the input ended inside a request");
      Reply reply = attempt(input);
      out.write(((reply.accepted ? "ok " : "reject ") + reply.payload.length).getBytes(UTF_8));
      out.write('\n');
      out.write(reply.payload);
      out.flush(); // A reply held back would be lost in a crash, and the wrong case blamed.
    }
  }

  private void serveOnce(InputStream file) throws IOException {
    Reply reply = attempt(file.readAllBytes());
    if (!reply.accepted) {
      System.err.println(new String(reply.payload, UTF_8));
      System.exit(REJECTED);
    }
    out.write(reply.payload);
    out.flush();
  }

  private Reply attempt(byte[] input) {
    if (handler != null) return attempt(handler, input);
    int size = input.length;
    Reply whole = attemptInChunks(input, size, 1);
    for (int cut = 1; cut < size && size <= 64; cut++) compare(whole, input, cut, size);
    // A parser may read an unfinished token again for each chunk, so their number is bounded.
    for (int step : new int[] {1, 2, 3, 7, 61, 4093}) {
      if (step < size && size <= 1024 * step) compare(whole, input, step, step);
    }
    return whole;
  }

  private void compare(Reply whole, byte[] input, int first, int later) {
    Reply split = attemptInChunks(input, first, later);
    if (split.accepted != whole.accepted
        || (whole.accepted && !Arrays.equals(split.payload, whole.payload))) {
      System.err.printf(
          "adapter: the answer changes when chunks hold %d, then %d bytes%nwhole: %s%nsplit: %s%n",
          first, later, whole, split);
      System.exit(CRASHED);
    }
  }

  private Reply attemptInChunks(byte[] input, int first, int later) {
    List<byte[]> chunks = new ArrayList<>();
    for (int start = 0, end = first; start < input.length; start = end, end += later) {
      chunks.add(Arrays.copyOfRange(input, start, Math.min(end, input.length)));
    }
    return attempt(unused -> chunkHandler.handle(chunks), input);
  }

  private Reply attempt(Handler handler, byte[] input) {
    try {
      return new Reply(true, handler.handle(input));
    } catch (Throwable thrown) {
      if (!(thrown instanceof StackOverflowError)
          && rejections.stream().noneMatch(rejection -> rejection.isInstance(thrown))) {
        thrown.printStackTrace();
        System.exit(CRASHED);
      }
      return new Reply(false, thrown.toString().getBytes(UTF_8));
    }
  }

  private static InputStream open(String path) throws IOException {
    try {
      return new FileInputStream(path);
    } catch (IOException error) {
      throw new IOException("cannot read " + error.getMessage(), error);
    }
  }

  /** Returns -1 at the end of the input. */
  private static int readCount() throws IOException {
    int next = System.in.read();
    if (next < 0) return -1;
    int count = 0;
    do {
      if (next < '0' || next > '9' || count >= Integer.MAX_VALUE / 10) {
        throw new IOException("a request must start with its byte count and a newline");
      }
      count = count * 10 + (next - '0');
    } while ((next = System.in.read()) != '\n');
    return count;
  }
}
