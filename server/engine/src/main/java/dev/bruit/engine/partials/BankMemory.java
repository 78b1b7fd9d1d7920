package dev.bruit.engine.partials;

import dev.bruit.engine.bank.GlidingFrames;
import dev.bruit.engine.bank.Grid;
import dev.bruit.engine.bank.Lookahead;
import dev.bruit.engine.space.Foresight;

/**
 * The memory in which a voice's bank sounds. It is no larger than the bank needs: with a page for
 * each row, many small voices would leave the processor waiting for memory.
 */
final class BankMemory {
  private static final int SMALLEST = 16;

  final int capacity;
  final Partials partials;
  final Sinusoids sinusoids;
  final ForeseenPartials foreseen;
  final Foresight foresight;

  BankMemory(Grid grid, int size) {
    capacity = Integer.highestOneBit(2 * Math.max(SMALLEST, size) - 1);
    partials = new Partials(capacity);
    sinusoids = new Sinusoids(grid, capacity);
    foreseen = new ForeseenPartials(grid, partials, sinusoids, capacity);
    boolean mayMoveFreely = capacity >= GlidingFrames.FEWEST_LINES;
    foresight =
        new Foresight(
            foreseen, mayMoveFreely ? new Lookahead(grid, new GlidingFrames(grid)) : null);
  }

  /** Goes on from where a smaller one is. */
  void takeOver(BankMemory smaller) {
    smaller.foresight.beforeChange();
    partials.copy(smaller.partials);
    sinusoids.copy(smaller.sinusoids, smaller.capacity);
  }
}
