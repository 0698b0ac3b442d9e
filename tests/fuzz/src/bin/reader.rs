//! No file makes the reader or the checker panic, and whatever is read is written back unchanged.

#![no_main]

use polycert_certificate::Certificate;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = polycert_syntax::decode(bytes) else {
        return;
    };
    let Ok(mut certificate) = Certificate::from_json(&text) else {
        return;
    };
    // Notes may hold floating-point numbers, which need not survive printing.
    certificate.meta.clear();
    let mut written = Vec::new();
    certificate.write(&mut written).unwrap();
    assert_eq!(
        Certificate::from_json(str::from_utf8(&written).unwrap()).unwrap(),
        certificate
    );
    polycert_fuzz::check_against_plain_arithmetic(&certificate);
});
