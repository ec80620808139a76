package dev.cordon.sandbox.wire;

import dev.cordon.media.MediaException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;

/**
 * Turns messages into bytes and back: the session, a tag, the fields, and then the blocks that the
 * sender returns. A host starts its workers from its own jars, so there is no version to agree on.
 */
public final class MessageCoder {
  private final BlockLedger ledger;
  private final RecentFormats recentFormats = new RecentFormats();

  public MessageCoder(BlockLedger ledger) {
    this.ledger = ledger;
  }

  /**
   * Lends the message's frames. The caller closes its own references once the bytes are on their
   * way.
   */
  public List<ByteBuffer> encode(Envelope envelope) {
    WireWriter out =
        write(envelope.message(), new WireWriter(ledger, recentFormats).int32(envelope.session()));
    return out.list(ledger.takeReturns(), out::int64).finish();
  }

  /**
   * Reads a message, whose frames the caller must close.
   *
   * @throws ProtocolException if anything in it is out of order
   */
  public Envelope decode(ByteBuffer bytes) {
    try {
      WireReader in = new WireReader(bytes, ledger, recentFormats);
      Envelope envelope = new Envelope(in.int32(), read(in));
      in.list(in::int64).forEach(ledger::acceptReturn);
      in.expectEnd();
      return envelope;
    } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
      throw new ProtocolException("a message that ends too soon");
    } catch (IllegalArgumentException | ArithmeticException | MediaException e) {
      throw new ProtocolException(e);
    }
  }

  private static WireWriter write(Message message, WireWriter out) {
    return switch (message) {
      case Message.Command command -> out.tag('C').constant(command);
      case Message.SelfTest test -> out.tag('T').text(test.folder()).int32(test.hostPid());
      case Message.NameEngine ask -> out.tag('N').text(ask.bundle()).text(ask.codec());
      case Message.OpenCodec open ->
          out.tag('O')
              .constant(open.role())
              .text(open.bundle())
              .text(open.name())
              .format(open.format())
              .int32(open.threadCount())
              .formats(open.accepted());
      case Message.Exchange exchange -> out.tag('X').list(exchange.steps(), out::step);
      case Message.OpenExtractor open ->
          out.tag('E').int64(open.sizeBytes()).bool(open.glance()).formats(open.accepted());
      case Message.Select select -> out.tag('L').list(select.tracks(), out::int32);
      case Message.Seek seek -> out.tag('K').int64(seek.timeUs());
      case Message.OpenMuxer open -> out.tag('M').contents(open.contents()).bool(open.seekable());
      case Message.Mux mux -> out.tag('P').list(mux.packets(), out::packet);
      case Message.ReadBytes read ->
          out.tag('<').int64(read.positionBytes()).int32(read.lengthBytes());
      case Message.WriteBytes write ->
          out.tag('>').int64(write.positionBytes()).block(write.block()).int32(write.lengthBytes());
      case Message.Spool unused -> out.tag('=');
      case Message.Done unused -> out.tag('d');
      case Message.Failure failure -> out.tag('f').constant(failure.kind()).text(failure.message());
      case Message.Opened opened -> out.tag('o').format(opened.format());
      case Message.Described described -> out.tag('c').contents(described.contents());
      case Message.Output output ->
          out.tag('x')
              .list(output.items(), out::work)
              .list(output.warnings(), out::text)
              .int32(output.finishedSteps())
              .bool(output.ended());
      case Message.Data data -> out.tag('b').bytes(data.bytes());
      case Message.SharedData data -> out.tag('B').block(data.block());
      case Message.Size size -> out.tag('s').int64(size.sizeBytes());
      case Message.Findings findings -> out.tag('t').list(findings.lines(), out::text);
    };
  }

  private static Message read(WireReader in) {
    return switch (in.tag()) {
      case 'C' -> in.constant(Message.Command.class);
      case 'T' -> new Message.SelfTest(in.text(), in.int32());
      case 'N' -> new Message.NameEngine(in.text(), in.text());
      case 'O' ->
          new Message.OpenCodec(
              in.constant(Message.Role.class),
              in.text(),
              in.text(),
              in.format(),
              in.int32(),
              in.formats());
      case 'X' -> new Message.Exchange(in.list(in::step));
      case 'E' -> new Message.OpenExtractor(in.int64(), in.bool(), in.formats());
      case 'L' -> new Message.Select(Set.copyOf(in.list(in::int32)));
      case 'K' -> new Message.Seek(in.int64());
      case 'M' -> new Message.OpenMuxer(in.contents(), in.bool());
      case 'P' -> new Message.Mux(in.list(in::packet));
      case '<' -> new Message.ReadBytes(in.int64(), in.int32());
      case '>' -> new Message.WriteBytes(in.int64(), in.block(), in.int32());
      case '=' -> new Message.Spool();
      case 'd' -> new Message.Done();
      case 'f' -> new Message.Failure(in.constant(MediaException.Kind.class), in.text());
      case 'o' -> new Message.Opened(in.format());
      case 'c' -> new Message.Described(in.contents());
      case 'x' -> new Message.Output(in.list(in::work), in.list(in::text), in.int32(), in.bool());
      case 'b' -> new Message.Data(in.bytes());
      case 'B' -> new Message.SharedData(in.block());
      case 's' -> new Message.Size(in.int64());
      case 't' -> new Message.Findings(in.list(in::text));
      default -> throw new ProtocolException("an unknown kind of message");
    };
  }
}
