// Scanned ink on a page. A crop is the page's one picture seen through a window, so a screenful of
// them loads few files.

import type { FC } from 'hono/jsx';
import { grown, type Rect } from '../../../scanning/raster.ts';
import { NEAR, PAGE } from '../../../scanning/sheet.ts';
import type { Crop, PaperInk } from '../../../training/scans/images.ts';
import { Card } from '../../components/display.tsx';

const addressOf = (pageId: string): string => `/scanned-pages/${pageId}/page.jpg`;
const outline = ({ x, y, width, height }: Rect): string =>
  `M${x} ${y}h${width}v${height}h${-width}Z`;

export const WholePage: FC<{ pageId: string; label: string }> = ({ pageId, label }) => (
  <img class="scanned" src={addressOf(pageId)} alt={label} />
);

/** The margin is shaded. A wide one shows a correction beside the box. */
export const Ink: FC<Crop & { label: string; margin?: number; marked?: Rect[] }> = ({
  marked = [],
  pageId,
  area,
  label,
  margin = NEAR + 4,
}) => {
  if (!area) return <WholePage pageId={pageId} label={label} />;
  const shown = grown(area, margin);
  const own = grown(area, 2.5);
  return (
    <svg
      class="scanned"
      viewBox={`${shown.x} ${shown.y} ${shown.width} ${shown.height}`}
      role="img"
      aria-label={label}
    >
      <image href={addressOf(pageId)} width={PAGE.width} height={PAGE.height} />
      <path class="margin" d={outline(shown) + outline(own)} />
      <path class="own" d={outline(own)} />
      {marked.map((digit) => (
        <path class="doubtful" d={outline(grown(digit, 3))} />
      ))}
    </svg>
  );
};

export const ScannedPages: FC<PaperInk> = ({ pages }) =>
  pages.length === 0 ? null : (
    <Card title="Scanned pages">
      <div class="columns">
        {pages.map(({ pageId, page }) => (
          <WholePage pageId={pageId} label={`Page ${page}, as it was scanned`} />
        ))}
      </div>
    </Card>
  );
