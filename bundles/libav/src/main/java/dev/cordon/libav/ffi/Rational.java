package dev.cordon.libav.ffi;

/** An {@code AVRational}. */
public record Rational(int numerator, int denominator) {
  /** The time base of all that crosses the SPI. */
  public static final Rational MICROSECONDS = new Rational(1, 1_000_000);

  public static Rational unpack(long bits) {
    return new Rational((int) bits, (int) (bits >> 32));
  }

  /** Returns a frame rate as a fraction, exactly so for whole rates and for NTSC's. */
  public static Rational ofFrameRate(double perSecond) {
    double ntsc = perSecond * 1.001;
    return Math.abs(ntsc - Math.rint(ntsc)) < 1e-4
        ? new Rational((int) Math.rint(ntsc) * 1000, 1001)
        : new Rational((int) Math.rint(perSecond * 1000), 1000);
  }

  /** Returns the struct's 64 bits, as a register or a member holds them. */
  public long pack() {
    return Integer.toUnsignedLong(numerator) | (long) denominator << 32;
  }

  public boolean isPositive() {
    return numerator > 0 && denominator > 0;
  }

  public double toDouble() {
    return (double) numerator / denominator;
  }

  /** Converts ticks of this time base. An unknown time stays unknown. */
  public long toUs(long ticks) {
    return rescale(ticks, this, MICROSECONDS);
  }

  /** Converts to ticks of this time base. An unknown time stays unknown. */
  public long fromUs(long timeUs) {
    return rescale(timeUs, MICROSECONDS, this);
  }

  private static long rescale(long ticks, Rational from, Rational to) {
    return ticks == AvConstants.AV_NOPTS_VALUE || from.equals(to)
        ? ticks
        : Av.AV_RESCALE_Q.call(ticks, from.pack(), to.pack());
  }
}
