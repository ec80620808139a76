package dev.cordon.internal.job.read;

import static java.util.Objects.requireNonNull;

import dev.cordon.media.Frame;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Goes through frames, and closes each when it gives the next or finds that there is none. */
public final class ClosingIterator<F extends Frame> implements Iterator<F> {
  private final Supplier<Optional<F>> frames;
  private @Nullable F given;
  private @Nullable F upcoming;

  public ClosingIterator(Supplier<Optional<F>> frames) {
    this.frames = frames;
  }

  @Override
  public boolean hasNext() {
    if (upcoming == null) {
      upcoming = frames.get().orElse(null);
    }
    if (upcoming == null) {
      closeGiven();
    }
    return upcoming != null;
  }

  @Override
  public F next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    closeGiven();
    F frame = requireNonNull(upcoming);
    given = frame;
    upcoming = null;
    return frame;
  }

  private void closeGiven() {
    if (given != null) {
      given.close();
    }
  }
}
