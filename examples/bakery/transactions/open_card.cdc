import "Bakery"

transaction {
    prepare(customer: AuthAccount) {
        customer.save(<-Bakery.createCard(), to: Bakery.CardStoragePath)
        customer.link<&Bakery.Card{Bakery.CardPublic}>(Bakery.CardPublicPath, target: Bakery.CardStoragePath)
    }
}
