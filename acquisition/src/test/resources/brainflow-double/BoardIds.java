package brainflow;

public enum BoardIds {
  NO_BOARD(-100),
  PLAYBACK_FILE_BOARD(-3),
  SYNTHETIC_BOARD(-1),
  CYTON_BOARD(0),
  CROWN_BOARD(23),
  MUSE_2_BOARD(38);

  private final int id;

  BoardIds(int id) {
    this.id = id;
  }

  public int get_code() {
    return id;
  }
}
