import type { Figure } from '@ra/core/plugin';
import { renderFigure } from '@ra/plot';
import type { Zoom } from '../../protocol/view.ts';

const WIDTH = 800;

/** Enough pixels for print. */
const PNG_SCALE = 2;

function toBase64(text: string): string {
  return btoa(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(''));
}

/** A figure as a file, in base 64. It has the light theme, as the documents that it goes into do. */
export async function toImage(
  figure: Figure,
  zoom: Zoom | undefined,
  format: 'svg' | 'png',
): Promise<string> {
  const svg = toBase64(renderFigure(figure, { ...zoom, width: WIDTH, standalone: true }));
  if (format === 'svg') return svg;
  const image = new Image();
  image.src = `data:image/svg+xml;base64,${svg}`;
  await image.decode();
  const canvas = document.createElement('canvas');
  canvas.width = PNG_SCALE * image.width;
  canvas.height = PNG_SCALE * image.height;
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL('image/png').split(',')[1];
}
