<style name="prewar-stone"/>
