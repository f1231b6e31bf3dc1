import "Bakery"

transaction(customer: Address) {
    let till: &Bakery.Till

    prepare(baker: AuthAccount) {
        self.till = baker.borrow<&Bakery.Till>(from: Bakery.TillStoragePath) ?? panic("The signer has no till")
    }

    execute {
        let card = getAccount(customer).getCapability<&Bakery.Card{Bakery.CardPublic}>(Bakery.CardPublicPath).borrow()
            ?? panic("The customer has no card")
        card.add(stamp: <-self.till.makeStamp())
    }
}
