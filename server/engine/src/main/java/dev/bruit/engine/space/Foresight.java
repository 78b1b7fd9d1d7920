package dev.bruit.engine.space;

import dev.bruit.engine.bank.FilterBank;
import dev.bruit.engine.bank.LineGains;
import dev.bruit.engine.bank.Lines;
import dev.bruit.engine.bank.Lookahead;
import org.jspecify.annotations.Nullable;

/**
 * Plays some lines through a {@link Lookahead} whenever that is cheaper than hop by hop. Lines that
 * stay in one place use the lookahead that all voices share. Many lines may also have one of their
 * own, which comes before their gains, so that they can move.
 *
 * <p>To come and go costs as much as some hops of the slow way. So lines wait that long after a
 * change, unless changes have been rare: then a blow goes straight in, and any other change waits
 * only to see whether more follow. Whatever the messages, the cost is then at most about twice that
 * of the slow way.
 */
public final class Foresight {
  /** With fewer, a lookahead of their own costs more than it saves. */
  public static final int FEWEST_OWN_LINES = 512;

  /** The transforms of coming or going cost as much as this many lines for a hop. */
  private static final int TRANSFORM_LINES = 8000;

  /** A voice costs as much as this many lines. */
  private static final int VOICE_LINES = 12;

  /** What it takes to earn back the lines' own way through all the frames, in and out. */
  private static final int FEWEST_HOPS = 21;

  /**
   * Lines with a lookahead of their own go back to the shared one after this many hops in one
   * place.
   */
  private static final int SETTLING_HOPS = 400;

  private static final int NEWEST = Lookahead.FRAMES - 1;
  private static final Lines NO_LINES = new Lines(0);
  private static final long LONG_AGO = Integer.MIN_VALUE;

  private final Foreseeable lines;
  private final @Nullable Lookahead own;

  /** The one that plays them, if any does, and the last of its strides that has their frame. */
  private @Nullable Lookahead host;

  private long stride;

  // What they were put into the frames with.
  private LineGains gains = LineGains.PLAIN;
  private float level;
  private float send;

  private Lines spare = NO_LINES;

  private float lastLevel;
  private float lastSend;
  private boolean hasChanged;
  private boolean wasStruck;
  private boolean hasMoved;

  // In the bank's count of hops.
  private long changedAt = LONG_AGO;
  private long waitsUntil;
  private long movedAt = LONG_AGO;
  private long knownUntil;

  /** From this hop on. */
  private long hopsKnown;

  public Foresight(Foreseeable lines, @Nullable Lookahead own) {
    this.lines = lines;
    this.own = own;
  }

  /** Comes before any change to the lines, and brings them to the present. */
  public void beforeChange() {
    leave();
    hasChanged = true;
  }

  /** The same for a blow, which unlike a control is seldom followed at once by another. */
  public void beforeBlow() {
    leave();
    hasChanged = true;
    wasStruck = true;
  }

  /** Comes before their gains change. */
  public void beforeMove() {
    if (host != own) {
      leave();
    }
    hasMoved = true;
  }

  /** For how many hops after this one it needs no call, if nothing changes. */
  public int idleHops() {
    Lookahead playing = host;
    return playing == null || playing == own
        ? 0
        : (int) Math.min(hopsKnown, playing.frames().stride() - playing.hopsIntoStride()) - 1;
  }

  /**
   * Plays one hop, or says that the caller must.
   *
   * @param shared the bank's lookahead for such lines
   */
  public boolean render(Lookahead shared, float newLevel, ModeGains placed, FilterBank into) {
    spare = into.spareLines();
    if (newLevel != lastLevel || into.send() != lastSend) {
      lastLevel = newLevel;
      lastSend = into.send();
      beforeMove();
    }
    if (shared.hopsIntoStride() == 0 && placed.holdStill()) {
      shared.offer(lines.count());
    }
    Lookahead wanted = choose(shared, placed, into);
    if (host != null && (wanted != host || !keepUp(host, into))) {
      leave();
    }
    if (host == null && wanted != null) {
      tryToJoin(wanted, placed, into);
    }
    Lookahead playing = host;
    if (playing != null && playing == own) {
      playing.settle();
      placed.play(playing, newLevel, into);
      playing.advance();
    } else if (playing != null && into.isMetering()) {
      into.meterAhead(level * level * placed.power() * lines.power());
    }
    return playing != null;
  }

  private @Nullable Lookahead choose(Lookahead shared, ModeGains placed, FilterBank into) {
    long now = into.hops();
    if (hasChanged || hasMoved) {
      boolean isRare = now - changedAt >= 3L * hopsToPayOff();
      boolean goesStraightIn = wasStruck && isRare;
      if (hasChanged) {
        changedAt = now;
        waitsUntil = now + (goesStraightIn ? 0 : isRare ? FEWEST_HOPS : hopsToPayOff());
      }
      // A blow may come with a new place or level, which is no sign that they will go on moving.
      movedAt = hasMoved && !goesStraightIn ? now : movedAt;
      hasChanged = false;
      hasMoved = false;
      wasStruck = false;
    }
    if (host == shared) {
      return shared.nearlyPaysWith(lines.count()) ? shared : null;
    }
    boolean canUseOwn =
        own != null
            && placed.period() == 1
            && lines.count() >= Math.max(FEWEST_OWN_LINES, own.frames().fewestLines());
    if (!into.takesWholeWindows() || (host == null && now < waitsUntil)) {
      return null;
    }
    boolean isPlaced = now - movedAt >= (canUseOwn ? SETTLING_HOPS : hopsToPayOff());
    if (isPlaced && placed.holdStill() && shared.paysWith(lines.count())) {
      return shared;
    }
    return canUseOwn ? own : null;
  }

  private int hopsToPayOff() {
    return TRANSFORM_LINES / (lines.count() + VOICE_LINES) + FEWEST_HOPS;
  }

  private void tryToJoin(Lookahead wanted, ModeGains placed, FilterBank into) {
    int needed = hopsToPayOff();
    int known = lines.hopsKnown(needed);
    if (known <= needed || lines.count() == 0) {
      waitsUntil = into.hops() + needed;
      return;
    }
    knownUntil = into.hops() + known;
    hopsKnown = known;
    host = wanted;
    stride = wanted.strides();
    gains = wanted == own ? LineGains.PLAIN : placed;
    level = wanted == own ? 1 : lastLevel;
    send = wanted == own ? 0 : lastSend;
    wanted.join();
    wanted.add(0, lines.setOut(wanted.hopsToFrame(0), spare), lines.count(), level, send, gains);
    for (int frame = 1; frame <= NEWEST; frame++) {
      add(wanted, frame, 1, level);
    }
  }

  /** Adds the newest frame if a stride has begun, and says whether the lines can stay. */
  private boolean keepUp(Lookahead playing, FilterBank into) {
    hopsKnown = knownUntil - into.hops();
    if (hopsKnown <= 0 || playing.strides() - stride > 1) {
      return false;
    }
    if (stride != playing.strides()) {
      stride++;
      add(playing, NEWEST, 1, level);
    }
    return true;
  }

  /** Takes the lines out of the frames that hold them. */
  private void leave() {
    Lookahead playing = host;
    if (playing == null) {
      return;
    }
    host = null;
    long missed = playing.strides() - stride;
    int frame = missed == 0 ? NEWEST : NEWEST - 1;
    if (playing.leave() && missed <= 1) {
      add(playing, frame, 0, -level);
      while (frame > 0) {
        add(playing, --frame, -1, -level);
      }
    }
    lines.comeBack(playing.hopsToFrame(frame));
  }

  /** Moves the lines by a stride or none, to a frame, and adds them there. */
  private void add(Lookahead playing, int frame, int strides, float gain) {
    Lines moved = lines.move(strides, playing.hopsToFrame(frame), spare);
    playing.add(frame, moved, lines.count(), gain, send, gains);
  }
}
