//! The `device` example, with its errors formatted, and a stack that runs full.
#![no_std]
#![no_main]

#[path = "../../../../examples/src/device.rs"]
mod device;

use core::fmt::{self, Display, Write};
use device::{Device, Protocol};
use manche::ErrorKind;

/// Takes only the text that it holds.
struct Expecting(&'static str);

impl Write for Expecting {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 = self.0.strip_prefix(text).ok_or(fmt::Error)?;
        Ok(())
    }
}

fn shows(value: impl Display, text: &'static str) -> bool {
    let mut output = Expecting(text);
    write!(output, "{value}").is_ok() && output.0.is_empty()
}

fn works() -> bool {
    let mut device = Device::default();
    let rendered = "1:5: expected `level`, found a number\n  |\n1 | set 2\n  |     ^";
    device.execute(b"SET LEVEL 2 75; blink 1 2 s; get level 2") == Ok(Some(75))
        && device.lamps[1].blink == 2000
        && device.execute(b"set 2").is_err_and(|error| shows(error.render(b"set 2"), rendered))
        && device.execute(b"blink 4").is_err_and(|error| shows(error, "there is no such lamp"))
        && (Protocol::line(&mut device).fixed::<2>().parse(b"get level 2"))
            .is_err_and(|error| *error.kind() == ErrorKind::StackFull { capacity: 2 })
}

manche_firmware::main!(works());
