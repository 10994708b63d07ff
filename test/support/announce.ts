export default function announce() {
  if (!process.env.KEELWATCH_FIELD_DATA) {
    console.warn('KEELWATCH_FIELD_DATA is not set: the tests on recorded field data are skipped.');
  }
}
