package dev.cordon.internal.codec;

import dev.cordon.CodecChoice;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.catalog.registry.InstalledCodec;
import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import dev.cordon.sandbox.host.Session;
import dev.cordon.sandbox.host.Worker;
import dev.cordon.sandbox.wire.Message;
import dev.cordon.spi.AcceptedFormats;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.CRC32;

/** Creates codecs of one role and format in one sandbox, for one stream. */
public final class CodecOpener {
  private final Backend backend;
  private final BorrowedWorkers workers;
  private final Message.Role role;
  private final MediaFormat format;
  private final AcceptedFormats accepted;
  private final CodecChoice choice;
  private final Warnings warnings;
  private volatile Bytes firstPacket = Bytes.EMPTY;

  public CodecOpener(
      Backend backend,
      BorrowedWorkers workers,
      Message.Role role,
      MediaFormat format,
      AcceptedFormats accepted,
      CodecChoice choice,
      Warnings warnings) {
    this.backend = backend;
    this.workers = workers;
    this.role = role;
    this.format = format;
    this.accepted = accepted;
    this.choice = choice;
    this.warnings = warnings;
  }

  public MediaFormat format() {
    return format;
  }

  public List<InstalledCodec> candidates(Installation installation) {
    return installation.candidates(role == Message.Role.ENCODER, format, choice);
  }

  public OpenCodec openBest(Installation installation) {
    List<InstalledCodec> candidates = candidates(installation);
    if (candidates.isEmpty()) {
      throw installation.noCodecFor(role == Message.Role.ENCODER, format, choice);
    }
    return openFirst(candidates, installation);
  }

  /** Tries each in turn. If none will do, this throws the first one's failure. */
  public OpenCodec openFirst(List<InstalledCodec> candidates, Installation installation) {
    List<MediaException> failures = new ArrayList<>();
    for (InstalledCodec codec : candidates) {
      try {
        return open(codec, installation);
      } catch (MediaException e) {
        boolean declined = e.kind() == MediaException.Kind.UNSUPPORTED;
        if (e.kind() == MediaException.Kind.CANCELLED
            || workers.wereAborted()
            || (codec.isBuiltIn() && !declined)) {
          throw e;
        }
        if (!declined) {
          warnings.add(
              codec.name() + " could not be created, and is passed over: " + e.getMessage());
        }
        failures.add(e);
      }
    }
    throw failures.getFirst();
  }

  private OpenCodec open(InstalledCodec codec, Installation installation) {
    if (role == Message.Role.ENCODER && codec.isBuiltIn()) {
      KeyChecks.checkCompleteForBuiltInEncoder(format);
    }
    Worker worker = workers.use(backend.imageOf(codec.bundle(), installation));
    Session session = worker.openSession(null);
    try {
      Message.Request request =
          new Message.OpenCodec(
              role, codec.bundleName(), codec.name(), format, threadCount(), accepted);
      return new OpenCodec(
          codec, session, session.call(request, Message.Opened.class).format(), workers);
    } catch (MediaException e) {
      report(codec, worker, e);
      session.close();
      workers.stopUsing(worker);
      throw e;
    }
  }

  /** An encoder's output can depend on its threads, and must not depend on what else runs. */
  private int threadCount() {
    return role == Message.Role.ENCODER
        ? backend.pool().codecThreads()
        : backend.pool().processorShare();
  }

  /**
   * A track's format tells files apart, wherever each is entered. A bare format needs the data too.
   */
  public void noteInput(Work item) {
    if (firstPacket.isEmpty() && item instanceof Packet packet && !format.has(Keys.DURATION_US)) {
      firstPacket = packet.data();
    }
  }

  private int firstPacketHash() {
    CRC32 checksum = new CRC32();
    checksum.update(firstPacket.asBuffer());
    return (int) checksum.getValue();
  }

  /** Tells the platform of a failure, if it was a vendor's crash or hang. */
  public void report(InstalledCodec codec, Worker worker, MediaException failure) {
    if (!codec.isBuiltIn()
        && !workers.wereAborted()
        && (failure.kind() == MediaException.Kind.CRASHED
            || failure.kind() == MediaException.Kind.TIMEOUT)) {
      MediaFormat track =
          format.only(
              Keys.MIME,
              Keys.DURATION_US,
              Keys.BITRATE,
              Keys.WIDTH,
              Keys.HEIGHT,
              Keys.SAMPLE_RATE,
              Keys.CSD_0);
      backend
          .observer()
          .crashed(
              codec,
              worker.wasKilledFromOutside()
                  ? Optional.empty()
                  : Optional.of(Integer.toHexString(Objects.hash(track, firstPacketHash()))),
              failure);
    }
  }
}
