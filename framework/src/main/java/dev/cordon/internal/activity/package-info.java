/**
 * What a platform is doing, for itself and for the others that share its home. It uses the
 * sessions, the registry and the store's file format.
 */
@NullMarked
package dev.cordon.internal.activity;

import org.jspecify.annotations.NullMarked;
