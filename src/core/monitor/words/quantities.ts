import type { SetAside } from '../../sensing/instrument.ts';

/** In English and in Spanish. */
export const QUANTITY_NAMES: Readonly<Record<SetAside['quantity'], [string, string]>> = {
  position: ['Position', 'Posición'],
  depth: ['Depth below keel', 'Sonda bajo la quilla'],
  time: ['Time', 'Hora'],
  speedOverGround: ['Ground speed', 'Velocidad sobre el fondo'],
  speedThroughWater: ['Water speed', 'Velocidad sobre el agua'],
  courseOverGround: ['Course', 'Rumbo sobre el fondo'],
  heading: ['Heading', 'Rumbo'],
  rateOfTurn: ['Rate of turn', 'Velocidad de giro'],
  swayThroughWater: ['Sideways speed', 'Velocidad transversal'],
  apparentWind: ['Apparent wind', 'Viento aparente'],
  trueWind: ['True wind', 'Viento real'],
  current: ['Current', 'Corriente'],
  antennaHeight: ['Antenna height', 'Altura de la antena'],
  heightSigma: ['Height error', 'Error de altura'],
  roll: ['Roll', 'Balance'],
  pitch: ['Pitch', 'Cabeceo'],
  heave: ['Heave', 'Arfada'],
};
