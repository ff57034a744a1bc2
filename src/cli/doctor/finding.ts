export interface Finding {
  /** Only a fault fails the check-up. */
  level: 'ok' | 'note' | 'FAULT';
  text: string;
}

export const ok = (text: string): Finding => ({ level: 'ok', text });
export const note = (text: string): Finding => ({ level: 'note', text });
export const fault = (text: string): Finding => ({ level: 'FAULT', text });
