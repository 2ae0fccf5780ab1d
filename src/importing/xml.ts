// XML as a tree of elements, for Word's files and Moodle's.

import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { Refusal } from '../engine/refusal.ts';

export interface Element {
  /** Without its prefix. */
  name: string;
  attributes: Record<string, string>;
  children: Element[];
  /** The text that stands directly in it. */
  text: string;
}

type Parsed = Record<string, unknown>;

const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: '',
  removeNSPrefix: true,
  parseTagValue: false,
  trimValues: false,
  htmlEntities: true,
});

function elementOf(name: string, inside: Parsed[], attributes = {}): Element {
  const children = inside.flatMap(({ ':@': own, '#text': _, ...named }) =>
    Object.entries(named).map(([tag, content]) =>
      elementOf(tag, content as Parsed[], own as object),
    ),
  );
  return { name, attributes, children, text: inside.map((node) => node['#text'] ?? '').join('') };
}

export function parseXml(xml: string): Element {
  // An entity can unpack to gigabytes, and neither program writes one.
  if (/<!DOCTYPE[^>]*<!ENTITY/.test(xml))
    throw new Refusal('This file defines XML entities, which are not read.');
  return elementOf('', parser.parse(xml));
}

export const childrenNamed = (parent: Element | undefined, name: string): Element[] =>
  parent?.children.filter((child) => child.name === name) ?? [];

export const childAt = (parent: Element | undefined, ...path: string[]): Element | undefined =>
  path.reduce((element, name) => element?.children.find((child) => child.name === name), parent);

export const descendants = (parent: Element | undefined, name: string): Element[] =>
  parent?.children.flatMap((child) => (child.name === name ? child : descendants(child, name))) ??
  [];

export const isWellFormed = (xml: string): boolean => XMLValidator.validate(xml) === true;
