import type { ReactNode } from 'react';

type Props = {
  tone?: 'error' | 'warning' | 'info';
  title?: string;
  children: ReactNode;
  actions?: ReactNode;
};

export function Alert({ tone = 'error', title, children, actions }: Props): ReactNode {
  return (
    <div className={`alert ${tone}`} role={tone === 'info' ? 'note' : 'alert'}>
      <div>
        {title && <strong>{title}</strong>}
        <p>{children}</p>
      </div>
      {actions && <div className="actions">{actions}</div>}
    </div>
  );
}
