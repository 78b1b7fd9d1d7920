package dev.bruit.engine.voice;

import dev.bruit.engine.curve.Circle;
import dev.bruit.engine.curve.Glide;

/** How much of a voice is heard, apart from its gain: it may be leaving, crossfading or resting. */
final class Presence {
  private final Glide staying = new Glide(1);
  private final Glide crossing = new Glide(1);
  private final Glide awake = new Glide(1);

  /** All three stand at 1, as they do for most of a voice's life, and need not be looked at. */
  private boolean isWhole = true;

  void leave(int hops) {
    isWhole = false;
    staying.moveTo(0, hops);
  }

  void crossIn(int hops) {
    isWhole = false;
    crossing.jumpTo(0);
    crossing.moveTo(1, hops);
  }

  void crossOut(int hops) {
    isWhole = false;
    crossing.moveTo(0, hops);
  }

  void setAwake(boolean isAwake, int hops) {
    isWhole = false;
    awake.moveTo(isAwake ? 1 : 0, hops);
  }

  /** Takes one step, and says whether there was one to take. */
  boolean advance() {
    if (isWhole) {
      return false;
    }
    boolean moved = staying.advance();
    moved |= crossing.advance();
    moved |= awake.advance();
    isWhole = !moved && gain() == 1;
    return moved;
  }

  /** Two unrelated sounds that cross keep their summed power. */
  float gain() {
    if (isWhole) {
      return 1;
    }
    float crossed = crossing.value() == 1 ? 1 : Circle.sin(crossing.eased() / 4);
    return staying.eased() * crossed * awake.eased();
  }

  boolean isResting() {
    return !isWhole && awake.isZero();
  }

  /** One that rests is silent already, so it need not wait for the end of its fade. */
  boolean isOver() {
    if (isWhole) {
      return false;
    }
    return staying.isZero()
        || crossing.isZero()
        || (isResting() && (staying.target() == 0 || crossing.target() == 0));
  }
}
