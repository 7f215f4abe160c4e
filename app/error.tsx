'use client';

import type { ReactNode } from 'react';
import { PageFailure } from '@/components/shell/page-failure';

export default function PageError(): ReactNode {
  return (
    <PageFailure message="Something failed while it was being shown. Nothing was changed, and a draft is kept." />
  );
}
