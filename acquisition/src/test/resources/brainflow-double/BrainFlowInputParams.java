package brainflow;

public class BrainFlowInputParams {
  public String serial_number = "";
  public String serial_port = "";
  public String other_info = "";
  public String file = "";
  public String file_aux = "";
  public int master_board;
  public int ip_port;
  public int timeout;
}
