package dev.bruit.engine.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bruit.engine.curve.Glide;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class GlidesTest {
  @Test
  void eachValueMovesAsASingleGlideDoesHoweverLongTheyGoOn() {
    SplittableRandom random = new SplittableRandom(1);
    Glides row = new Glides(3);
    Glide[] singles = {new Glide(0), new Glide(0), new Glide(0)};
    double worst = 0;
    for (int hop = 0; hop < 400_000; hop++) {
      if (random.nextInt(3000) == 0) {
        int index = random.nextInt(3);
        float target = random.nextFloat();
        int hops = random.nextInt(10 << (6 * index));
        row.moveTo(index, target, hops);
        singles[index].moveTo(target, hops);
      }
      row.advance(3);
      for (int index = 0; index < 3; index++) {
        singles[index].advance();
        worst = Math.max(worst, Math.abs(row.values()[index] - singles[index].value()));
      }
    }
    assertThat(worst).isCloseTo(0, within(1e-6));
  }

  @Test
  void oneValueCanLeaveAGlideOfAll() {
    Glides row = new Glides(2);
    row.moveAll(new float[] {1, 2}, 4);
    row.advance(2);
    assertThat(row.values()).containsExactly(0.25f, 0.5f);
    row.moveTo(0, 0, 1);
    row.advance(2);
    row.advance(2);
    assertThat(row.values()).containsExactly(0, 1.5f);
  }
}
