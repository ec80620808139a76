package dev.cordon;

/** What an encoder trades between its time and the file's size, at about the same quality. */
public enum Effort {
  /** Less time, and a larger file. */
  FASTER,
  /** The default. */
  BALANCED,
  /** A smaller file, in up to several times the time. */
  SMALLER
}
