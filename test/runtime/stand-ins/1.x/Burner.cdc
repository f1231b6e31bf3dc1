access(all) contract Burner {
    access(all) resource interface Burnable {
        access(contract) fun burnCallback()
    }

    access(all) fun burn(_ toBurn: @AnyResource?) {
        if let value <- toBurn {
            if let one <- value as? @{Burnable} {
                one.burnCallback()
                destroy one
            } else if let list <- value as? @[AnyResource] {
                while list.length > 0 {
                    self.burn(<-list.removeFirst())
                }
                destroy list
            } else if let entries <- value as? @{HashableStruct: AnyResource} {
                for key in entries.keys {
                    self.burn(<-entries.remove(key: key))
                }
                destroy entries
            } else {
                destroy value
            }
        }
    }
}
